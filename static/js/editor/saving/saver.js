// Saves each change as it is made, one request at a time.
//
// A save names the revision that it builds on, and the server refuses it if a colleague came first. One whose answer
// was lost is sent again unchanged before anything newer: if it had arrived, the server recognises it.

import { fromFile, toFile } from "../model/plan.js";
import { Unreachable } from "./server.js";

const PAUSE_MS = 150;
const RETRY_MS = [1000, 2000, 4000, 8000, 15_000];

/** Event "state". `state` is saved, saving, invalid, offline or conflict. */
export class Saver extends EventTarget {
  state = "saved";
  /** Why the server cannot be reached. */
  reason = "";
  /** Whether unsaved work is safe in the browser's storage. */
  stashed = true;
  /** The server's { revision, file } that the plan grew from, and in a conflict the one that it has now. */
  base;
  theirs = null;
  #saved;
  #unanswered = null;
  #busy = false;
  #failures = 0;
  #looking = Promise.resolve();
  #lookWaits = false;
  #timer;

  constructor(editor, stash, stored) {
    super();
    Object.assign(this, { editor, stash, store: editor.store, server: editor.server, base: stored });
    this.#saved = this.store.plan;
    this.store.on("plan", () => this.#changed());
    window.addEventListener("online", () => this.flush());
    window.addEventListener("focus", () => this.look());
    window.addEventListener("pagehide", () => this.#keep());
  }

  /** Takes up what an earlier page left unsaved. Returns whether there was any. */
  resume() {
    const work = this.stash.adopt();
    if (!work) return false;
    this.base = work.base;
    this.#unanswered = work.unanswered && fromFile(work.unanswered);
    this.#saved = null;
    this.store.reset(fromFile(work.file));
    return true;
  }

  /** Continues from the server's `stored`, with `plan` on top of it if given. */
  rebase(stored, plan) {
    this.base = stored;
    this.theirs = this.#unanswered = null;
    this.#saved = fromFile(stored.file);
    this.store.reset(plan ?? this.#saved);
  }

  /** Asks for the problems of what is saved, and picks up a colleague's change if nothing here is waiting. */
  look() {
    // One at a time: judging a large building takes the server longer than drawing its next wall.
    if (this.#lookWaits) return;
    this.#lookWaits = true;
    this.#looking = this.#looking.then(() => this.#look()).catch(reportError);
  }

  async #look() {
    const [plan, base] = [this.store.plan, this.base];
    this.#lookWaits = false;
    if (this.state !== "saved") return;
    let answer;
    try {
      answer = await this.server.read("state");
    } catch (error) {
      if (error instanceof Unreachable) return;
      throw error;
    }
    if (this.state !== "saved" || this.store.plan !== plan || this.base !== base) return;
    if (answer.revision === base.revision) this.editor.problems.show(answer, plan);
    else if (!this.editor.pressing) {
      this.rebase({ revision: answer.revision, file: answer.file });
      this.editor.say("L'edificio è stato modificato altrove: il disegno è aggiornato.");
    }
  }

  async flush() {
    clearTimeout(this.#timer);
    if (this.#busy || this.theirs) return;
    this.#busy = true;
    try {
      this.#enter(await this.#sendAll());
      this.#failures = 0;
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      this.reason = error.message;
      this.#enter("offline");
      this.#timer = setTimeout(() => this.flush(), RETRY_MS[this.#failures++] ?? RETRY_MS.at(-1));
    } finally {
      this.#busy = false;
    }
    this.look();
  }

  async #sendAll() {
    while (this.#unanswered || this.store.plan !== this.#saved) {
      const plan = (this.#unanswered ??= this.store.plan);
      const file = toFile(plan);
      this.#keep();
      const answer = await this.server.ask("save", { revision: this.base.revision, file });
      this.#unanswered = null;
      if (answer.outcome === "conflict") {
        this.theirs = { revision: answer.revision, file: answer.file };
        return "conflict";
      }
      if (answer.outcome === "saved") [this.base, this.#saved] = [{ revision: answer.revision, file }, plan];
      else if (plan === this.store.plan) {
        this.editor.problems.show(answer, plan);
        return "invalid";
      }
    }
    return "saved";
  }

  #changed() {
    this.editor.problems.outdate();
    if (this.theirs || this.state === "offline") return this.#enter(this.theirs ? "conflict" : "offline");
    this.#enter("saving");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), PAUSE_MS);
  }

  #enter(state) {
    this.state = state;
    this.#keep();
    this.dispatchEvent(new Event("state"));
  }

  #keep() {
    if (this.state === "saved") return this.stash.clear();
    const unanswered = this.#unanswered && toFile(this.#unanswered);
    this.stashed = this.stash.keep({ base: this.base, file: toFile(this.store.plan), unanswered });
  }
}

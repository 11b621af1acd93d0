// The plan being edited, its history, the storey on show and the selection.

import { clamp } from "../numbers.js";
import { itemsOn } from "./plan.js";

const HISTORY_STEPS = 200;

/** Events: "plan" when it changes for good, "preview" during a drag, "selection", "storey". */
export class Store extends EventTarget {
  storey = 1;
  selection = new Set();
  #preview = null;
  #past = [];
  #future = [];

  constructor(plan) {
    super();
    this.plan = plan;
  }

  on(topics, listener) {
    for (const topic of topics.split(" ")) this.addEventListener(topic, listener);
  }

  tell(topic) {
    this.dispatchEvent(new Event(topic));
  }

  /** The plan with the drag under way. */
  get shown() {
    return this.#preview ?? this.plan;
  }

  get selected() {
    return itemsOn(this.plan, this.storey).filter(({ element }) => this.selection.has(element.uid));
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  preview(plan) {
    this.#preview = plan;
    this.tell("preview");
  }

  commit(plan, { storey = this.storey, selection = this.selection } = {}) {
    if (plan === this.plan) return this.preview(null);
    this.#past = [...this.#past.slice(1 - HISTORY_STEPS), this.#state()];
    this.#future = [];
    this.#show({ plan, storey, selection });
  }

  /** Takes a plan that holds someone else's work. The history goes, or undoing would remove that work unseen. */
  reset(plan) {
    this.#past = [];
    this.#future = [];
    this.#show({ plan, storey: this.storey, selection: [] });
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  select(uids) {
    this.selection = new Set(uids);
    this.tell("selection");
  }

  goTo(storey) {
    if (storey === this.storey || !this.plan.storeys[storey - 1]) return;
    this.storey = storey;
    this.selection = new Set();
    this.tell("storey");
  }

  #state() {
    return { plan: this.plan, storey: this.storey, selection: this.selection };
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.#state());
    this.#show(from.pop());
  }

  #show({ plan, storey, selection }) {
    const before = this.storey;
    const wanted = new Set(selection);
    this.plan = plan;
    this.#preview = null;
    this.storey = clamp(storey, 1, Math.max(plan.storeys.length, 1));
    this.selection = new Set(itemsOn(plan, this.storey).map(({ element }) => element.uid).filter((uid) => wanted.has(uid)));
    this.tell("plan");
    if (this.storey !== before) this.tell("storey");
  }
}

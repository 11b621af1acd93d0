// What the server finds wrong, as a list and as marks on the drawing.

import { button, byId, html } from "../dom.js";
import { elementAt } from "../model/plan.js";

const MOST_LISTED = 50;

function tick(completeUrls) {
  for (const tab of document.querySelectorAll(".building-tabs a")) {
    const complete = completeUrls.includes(tab.pathname);
    tab.className = complete ? "complete" : "incomplete";
    tab.title = complete ? "Scheda completa" : "Scheda da completare";
  }
}

export class Problems {
  /** The uids of the elements at fault. */
  marked = new Set();
  /** What does not stop an analysis but may be an oversight, as { text, storey, outlines }. */
  cautions = [];

  constructor(editor) {
    this.editor = editor;
    this.title = byId("editor-problems-title");
    this.list = byId("editor-problems");
  }

  /** `problems` are { text, path, url }, with paths into the file of `plan`. */
  show({ problems, cautions = [], complete_tabs }, plan) {
    const found = problems.map((problem) => ({ ...problem, element: elementAt(plan, problem.path) }));
    this.marked = new Set(found.map(({ element }) => element?.uid));
    this.cautions = cautions;
    if (found.length) this.#entitle("faulty", `Da sistemare (${found.length})`);
    else if (cautions.length) this.#entitle("doubtful", `Da controllare (${cautions.length})`);
    else this.#entitle("ready", "Pronto per l'analisi");
    const caution = ({ text, storey }) => html("li", { class: "caution" }, button(text, () => this.editor.store.goTo(storey), { class: "editor-link" }));
    this.list.replaceChildren(...found.slice(0, MOST_LISTED).map((problem) => html("li", {}, this.#entry(problem))), ...cautions.map(caution));
    if (complete_tabs) tick(complete_tabs);
    this.editor.redrawMarks();
  }

  /** The last verdict was on another drawing. */
  outdate() {
    if (this.title.dataset.state === "ready") this.#entitle("waiting", "Controllo in attesa");
  }

  #entitle(state, text) {
    if (this.title.textContent !== text) this.title.textContent = text;
    this.title.dataset.state = state;
  }

  #entry({ text, url, element }) {
    if (element) return button(text, () => this.editor.goToElement(element.uid), { class: "editor-link" });
    return url ? html("a", { href: url }, text) : text;
  }
}

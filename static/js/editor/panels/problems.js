// What the server finds wrong, as a list and as marks on the drawing.

import { button, byId, html } from "../dom.js";
import { elementAt } from "../model/plan.js";

const MOST_LISTED = 50;

export class Problems {
  /** The uids of the elements at fault. */
  marked = new Set();

  constructor(editor) {
    this.editor = editor;
    this.title = byId("editor-problems-title");
    this.list = byId("editor-problems");
  }

  /** `problems` are { text, path, url }, with paths into the file of `plan`. */
  show(problems, plan) {
    const found = problems.map((problem) => ({ ...problem, element: elementAt(plan, problem.path) }));
    this.marked = new Set(found.map(({ element }) => element?.uid));
    this.title.textContent = found.length ? `Da sistemare (${found.length})` : "Pronto per l'analisi";
    this.title.dataset.state = found.length ? "faulty" : "ready";
    this.list.replaceChildren(...found.slice(0, MOST_LISTED).map((problem) => html("li", {}, this.#entry(problem))));
    this.editor.redrawMarks();
  }

  /** The last verdict was on another drawing. */
  outdate() {
    if (this.title.dataset.state !== "ready") return;
    this.title.textContent = "Controllo in attesa";
    this.title.dataset.state = "waiting";
  }

  #entry({ text, url, element }) {
    if (element) return button(text, () => this.editor.goToElement(element.uid), { class: "editor-link" });
    return url ? html("a", { href: url }, text) : text;
  }
}

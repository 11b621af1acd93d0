// The bars around the drawing: tools, storeys, history and display options.

import { byId, html } from "../dom.js";
import { storeyName } from "../model/plan.js";

export function connectBars(editor) {
  const { store, root, options } = editor;
  const storeys = byId("editor-storey");
  const named = (name) => root.querySelector(`.editor-bar [data-command="${name}"]`);

  function refresh() {
    const numbers = store.plan.storeys.map((_, level) => level + 1);
    storeys.replaceChildren(...numbers.map((number) => html("option", { value: number }, storeyName(store.plan, number))));
    storeys.value = store.storey;
    storeys.disabled = named("copyStorey").disabled = !numbers.length;
    named("undo").disabled = !store.canUndo;
    named("redo").disabled = !store.canRedo;
    named("toggleBelow").setAttribute("aria-pressed", options.below);
    for (const tool of root.querySelectorAll("[data-tool]")) tool.setAttribute("aria-pressed", editor.tools[tool.dataset.tool] === editor.tool);
  }

  function followStorey() {
    history.replaceState(null, "", `?piano=${store.storey}`);
    byId("editor-forms").search = `?piano=${store.storey}`;
  }

  store.on("plan storey tool options", refresh);
  store.on("storey", followStorey);
  storeys.addEventListener("change", () => store.goTo(Number(storeys.value)));
  byId("editor-grid").addEventListener("change", ({ target }) => {
    options.grid = Number(target.value);
  });
  refresh();
  followStorey();
}

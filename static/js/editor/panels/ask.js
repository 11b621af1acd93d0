// A modal dialog that asks for some values.

import { button, html } from "../dom.js";
import { Refusal } from "../model/plan.js";
import { Input, fieldGrid, typedValue } from "./inputs.js";

/** Resolves to the values, or to null if the user gives up. `check(values)` may throw a Refusal, which keeps it open. */
export function ask(editor, { title, text, fields, values = {}, confirm, check }) {
  const inputs = fields.map((field) => new Input(editor, field, () => {}));
  for (const input of inputs) input.show(values[input.field.key]);
  const error = html("p", { class: "editor-error", role: "alert" });
  let answer = null;

  async function submit(event) {
    event.preventDefault();
    try {
      const typed = Object.fromEntries(inputs.map(({ field, control }) => [field.key, typedValue(field, control)]));
      await check?.(typed);
      answer = typed;
      dialog.close();
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      error.textContent = refusal.message;
    }
  }

  const actions = [html("button", { class: "btn btn-primary btn-sm" }, confirm), button("Annulla", () => dialog.close())];
  const form = html("form", { submit }, html("h2", {}, title), text && html("p", {}, text), fieldGrid(inputs), error, html("div", { class: "actions" }, actions));
  const dialog = html("dialog", { class: "editor-dialog", "aria-label": title }, form);
  editor.root.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(answer);
    });
  });
}

// Shortcuts, the keyboard's cursor and typed measures. templates/assessments/editor/_help.html lists the keys.

import { COMMANDS } from "./commands.js";
import { byId } from "./dom.js";
import { add, heading, times, toMillimetre } from "./geometry.js";
import { readNumber } from "./numbers.js";
import { readMeasure } from "./tools/measure.js";

const ARROWS = { ArrowRight: 0, ArrowUp: 90, ArrowLeft: 180, ArrowDown: 270 };
const WITH_CONTROL = { z: "undo", y: "redo", a: "selectAll", d: "duplicate" };
const PLAIN = {
  escape: "escape",
  delete: "remove",
  backspace: "remove",
  pageup: "storeyUp",
  pagedown: "storeyDown",
  "?": "help",
  a: "fit",
  b: "toggleBelow",
  j: "next",
  k: "previous",
  o: "turn",
  r: "proposeFloors",
  x: "solid",
  z: "zoomIn",
};
const STARTS_MEASURE = /^[\d.,@-]$/;
const FINEST_STEP_M = 0.01;
const PAN_PX = 80;

function arrow(editor, event) {
  const direction = heading(ARROWS[event.key]);
  const delta = toMillimetre(times(direction, (editor.options.grid || FINEST_STEP_M) * (event.shiftKey ? 10 : 1)));
  if (event.ctrlKey) editor.view.pan(-PAN_PX * direction[0], PAN_PX * direction[1]);
  else if (editor.store.selection.size) editor.tools.select.moveBy(delta);
  else editor.placeCursor(toMillimetre(add(editor.cursor.point, delta)));
}

function click(editor, event) {
  const { tool, cursor } = editor;
  tool.down({ point: cursor.point, raw: cursor.raw, shift: event.shiftKey });
  tool.up();
}

/** What a key does while the focus is not in a field, or nothing if it is left to the browser. */
function actionFor(editor, event) {
  const key = event.key.toLowerCase();
  const onDrawing = event.target === editor.canvas;
  if (onDrawing && event.key in ARROWS) return arrow;
  if (event.ctrlKey !== event.altKey || event.metaKey) {
    return event.altKey ? undefined : COMMANDS[key === "z" && event.shiftKey ? "redo" : WITH_CONTROL[key]];
  }
  if (key === "enter") return onDrawing ? click : undefined;
  if (key === "z" && event.shiftKey) return COMMANDS.zoomOut;
  const tool = [...editor.root.querySelectorAll("[data-tool]")].find((each) => each.getAttribute("aria-keyshortcuts") === key.toUpperCase());
  return tool ? () => editor.use(tool.dataset.tool) : COMMANDS[PLAIN[key]];
}

function connectMeasure(editor, box) {
  box.addEventListener("keydown", (event) => {
    const pointed = event.key in ARROWS && readNumber(box.value) >= 0;
    if (event.key !== "Enter" && !pointed) return;
    event.preventDefault();
    editor.attempt(() => {
      const measure = pointed ? { length: readNumber(box.value), angle: ARROWS[event.key] } : readMeasure(box.value);
      box.value = "";
      editor.focus();
      editor.tool.typed(measure);
    });
  });
}

/** After a choice made with the mouse, a shortcut's letter must not pick another option of the list. */
function leaveListsPickedByMouse(editor) {
  let byMouse = false;
  editor.root.addEventListener("pointerdown", () => (byMouse = true));
  editor.root.addEventListener("keydown", () => (byMouse = false));
  editor.root.addEventListener("change", ({ target }) => {
    if (byMouse && target.matches("select:not(dialog *)")) editor.focus();
  });
}

export function connectKeyboard(editor) {
  const box = byId("editor-measure");
  connectMeasure(editor, box);
  leaveListsPickedByMouse(editor);
  document.addEventListener("keydown", (event) => {
    const { target } = event;
    if (event.defaultPrevented || document.querySelector("dialog[open]") || !(editor.root.contains(target) || target === document.body)) return;
    const typing = target.matches('input[type="text"], select');
    if (typing && (event.key === "Escape" || (event.key === "Enter" && target.matches("input")))) {
      box.value = "";
      editor.focus();
    }
    if (typing || (editor.pressing && event.key !== "Escape")) return;
    // AltGr, which types @ on an Italian keyboard, may be reported as Ctrl with Alt.
    if (STARTS_MEASURE.test(event.key) && (!event.ctrlKey || event.altKey) && !event.metaKey) {
      box.value = "";
      return box.focus();
    }
    const action = actionFor(editor, event);
    if (!action) return;
    event.preventDefault();
    editor.attempt(() => action(editor, event));
  });
}

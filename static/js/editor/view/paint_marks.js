// What lies over the drawing and changes with the pointer: selection, problems, the tool's sketch and the cursor.

import { boxCentre, boxOf, boxesMeet, innerPoint, lengthOf, pointAt, strip } from "../geometry.js";
import { openingsOf } from "../model/openings.js";
import { fixed } from "../numbers.js";
import { INK } from "./pen.js";
import { shapesOn, widthOf } from "./shapes.js";

const MOST_DIMENSIONS = 8;
const MOST_OUTLINED = 100;
export const SKETCH = { fill: "#0066cc59", stroke: INK.accent, width: 1.5 };
export const TAG = { colour: INK.paper, background: INK.accent };

function paintSelection(pen, { store, opening }, shapes) {
  const selected = shapes.filter(({ element }) => store.selection.has(element.uid));
  const outlines = (floors) => selected.filter(({ kind }) => (kind === "floors") === floors).map(({ outline }) => outline);
  const stroke = selected.length > MOST_OUTLINED ? undefined : INK.accent;
  pen.paths(outlines(true), { fill: "#0066cc1f", stroke, width: 2 });
  pen.paths(outlines(false), { fill: "#2b8fff80", stroke, width: 2 });
  if (selected.length > MOST_DIMENSIONS) return;
  for (const { element } of selected.filter((shape) => shape.element.start)) {
    pen.textAlong(`${fixed(lengthOf(element))} m`, element, -widthOf(store.shown, element) / 2, TAG);
    const chosen = selected.length === 1 && openingsOf(element)[opening];
    if (chosen) pen.paths([strip(element, element.thickness, chosen.offset, chosen.offset + chosen.width)], { fill: "#ffd54a", stroke: INK.text });
  }
}

function paintProblems(pen, { problems }, shapes) {
  const faulty = shapes.filter(({ element }) => problems.marked.has(element.uid));
  pen.paths(faulty.map(({ outline }) => outline), { fill: "#d1233c33", stroke: INK.danger, width: 2 });
  for (const { element, box } of faulty) {
    const place = element.outline ? innerPoint(element.outline) : element.start ? pointAt(element, lengthOf(element) / 4) : boxCentre(box);
    pen.text(" ! ", place, { colour: INK.paper, background: INK.danger });
  }
}

function paintCautions(pen, { problems, store }) {
  const outlines = problems.cautions.filter(({ storey }) => storey === store.storey).flatMap((caution) => caution.outlines);
  for (const outline of outlines) {
    const box = boxOf(outline);
    if (!boxesMeet(box, pen.view.box)) continue;
    const roomy = (box[2] - box[0]) * pen.view.scale > 90;
    if (roomy) pen.text("senza solaio", innerPoint(outline), { colour: INK.caution, background: "#fbefd5" });
    else pen.marks([innerPoint(outline)], 6, { fill: INK.caution });
  }
}

function paintCursor(pen, { point, label, guides }) {
  const arm = 10 / pen.view.scale;
  const [x, y] = point;
  pen.paths(guides.map((guide) => [guide, point]), { stroke: INK.snap, dash: [4, 4] });
  pen.paths([[[x - arm, y], [x + arm, y]], [[x, y - arm], [x, y + arm]]], { stroke: label ? INK.snap : INK.text });
  if (!label) return;
  pen.marks([point], 10, { stroke: INK.snap, width: 2 });
  pen.text(label, point, { colour: INK.paper, background: INK.snap, shift: [18, 22], align: "left" });
}

export function paintMarks(pen, editor) {
  const inView = pen.view.box;
  const shapes = shapesOn(editor.store.shown, editor.store.storey).filter(({ box }) => boxesMeet(box, inView));
  pen.clear();
  paintSelection(pen, editor, shapes);
  paintProblems(pen, editor, shapes);
  paintCautions(pen, editor);
  editor.tool.paint(pen);
  if (editor.cursor.visible && (editor.tool.snaps || editor.cursor.byKeys)) paintCursor(pen, editor.cursor);
}

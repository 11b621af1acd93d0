// The tool that selects, and drags elements, their ends and their openings.

import { add, along, boxHolds, boxOf, directionOf, distance, dot, heading, left, lengthOf, minus, times, toMillimetre } from "../geometry.js";
import { replaceElement } from "../model/edits.js";
import { moveElements, movePoint, setLength } from "../model/moving.js";
import { changeOpening } from "../model/openings.js";
import { Refusal, pointsOf } from "../model/plan.js";
import { clamp, fixed, round, toStep } from "../numbers.js";
import { TAG } from "../view/paint_marks.js";
import { INK } from "../view/pen.js";
import { openingAt, shapesOn } from "../view/shapes.js";
import { paintOpeningDistances } from "./openings.js";
import { Tool } from "./tool.js";

const DRAG_PX = 4;
const HANDLE_PX = 9;
const MOST_WITH_HANDLES = 8;

export class SelectTool extends Tool {
  /** { from, started, to(gesture), click(), finish(), paint(pen) }, all but the first two optional. */
  #drag = null;

  get snaps() {
    return Boolean(this.#drag?.started && this.#drag.snaps);
  }

  get hint() {
    if (!this.store.selection.size) return "Clic su un elemento, o trascina un riquadro. Maiusc aggiunge. Rotella: zoom; tasto destro: sposta la vista.";
    return "Trascina l'elemento o un estremo (con Alt si stacca dai vicini). Oppure scrivi una distanza e premi una freccia.";
  }

  #handles(plan) {
    const { selection, storey } = this.store;
    if (selection.size > MOST_WITH_HANDLES) return [];
    const selected = shapesOn(plan, storey).filter(({ element }) => selection.has(element.uid) && !element.at);
    return selected.flatMap((shape) => pointsOf(shape.element).map((point) => ({ shape, point })));
  }

  down({ raw, shift }) {
    const reach = HANDLE_PX / this.editor.view.scale;
    const handle = !shift && this.#handles(this.store.plan).find(({ point }) => distance(point, raw) < reach);
    const shapes = this.editor.shapesAt(raw);
    const [shape] = shapes;
    let drag;
    if (handle) drag = this.#dragEnd(handle);
    else if (!shape || shift || (shape.kind === "floors" && !this.store.selection.has(shape.element.uid))) drag = this.#dragBox(raw, shape, shift);
    else drag = this.#grab(shapes, raw);
    this.#drag = { ...drag, from: raw, started: false };
  }

  /** A second click goes to what lies underneath, such as the beam over an infill. */
  #grab(shapes, raw) {
    const { store, editor } = this;
    const candidates = shapes.length > 1 ? shapes.filter(({ kind }, index) => !index || kind !== "floors") : shapes;
    const held = candidates.findIndex(({ element }) => store.selection.has(element.uid));
    const shape = candidates[Math.max(held, 0)];
    if (held < 0) store.select([shape.element.uid]);
    const alone = store.selection.size === 1;
    const opening = alone ? openingAt(shape, raw) : -1;
    editor.chooseOpening(opening);
    if (opening >= 0) return this.#dragOpening(shape.element, opening, raw);
    const click = () => held >= 0 && store.select([candidates[(held + Number(alone)) % candidates.length].element.uid]);
    return { ...this.#dragBody(shape, raw, alone), click };
  }

  #dragEnd({ shape, point }) {
    this.anchor = shape.element.start ? pointsOf(shape.element).find((end) => end !== point) : null;
    return { snaps: true, to: (gesture) => movePoint(this.store.plan, shape, point, gesture.point, gesture.alt) };
  }

  /** A lone wall or beam moves square to itself, so that the rooms beside it keep their angles. */
  #dragBody({ element }, from, alone) {
    const { store, editor } = this;
    const grip = pointsOf(element).toSorted((a, b) => distance(a, from) - distance(b, from))[0];
    let delta = [0, 0];
    const to = ({ raw, alt }) => {
      const pulled = minus(raw, from);
      const normal = alone && element.start && !alt ? left(directionOf(element)) : null;
      const squared = (vector) => (normal ? times(normal, dot(vector, normal)) : vector);
      delta = squared(minus(editor.snap(add(grip, squared(pulled)), grip).point, grip));
      return Math.hypot(...delta) < 1e-6 ? store.plan : moveElements(store.plan, store.storey, store.selection, delta, alt);
    };
    const paint = (pen) => pen.text(`Δ ${fixed(Math.hypot(...delta))} m`, editor.cursor.raw, { ...TAG, shift: [20, -18], align: "left" });
    return { to, paint };
  }

  #dragOpening(wall, index, from) {
    const opening = wall.openings[index];
    let offset = opening.offset;
    const to = ({ raw }) => {
      const pulled = toStep(opening.offset + along(wall, raw) - along(wall, from), this.editor.options.grid);
      offset = round(clamp(pulled, 0, lengthOf(wall) - opening.width));
      return replaceElement(this.store.plan, changeOpening(wall, index, { offset }));
    };
    return { to, paint: (pen) => paintOpeningDistances(pen, wall, { ...opening, offset }) };
  }

  #dragBox(from, shape, adding) {
    const { store, editor } = this;
    const kept = adding ? [...store.selection] : [];
    const box = () => boxOf([from, editor.cursor.raw]);
    const uid = shape?.element.uid;
    return {
      click: () => store.select(kept.includes(uid) ? kept.filter((other) => other !== uid) : [...kept, ...(shape ? [uid] : [])]),
      finish: () => {
        const inside = shapesOn(store.plan, store.storey).filter(({ element }) => boxHolds(box(), boxOf(pointsOf(element))));
        store.select([...kept, ...inside.map(({ element }) => element.uid)]);
      },
      paint: (pen) => {
        const [x0, y0, x1, y1] = box();
        pen.paths([[[x0, y0], [x1, y0], [x1, y1], [x0, y1]]], { fill: "#0066cc14", stroke: INK.accent, dash: [5, 3] });
      },
    };
  }

  move(gesture) {
    const drag = this.#drag;
    if (!drag) return;
    drag.started ||= distance(gesture.raw, drag.from) * this.editor.view.scale > DRAG_PX;
    if (drag.started && drag.to) this.store.preview(drag.to(gesture));
  }

  up() {
    const [drag, plan] = [this.#drag, this.store.shown];
    if (!drag) return;
    this.cancel();
    if (!drag.started) drag.click?.();
    else if (drag.finish) drag.finish();
    else this.editor.change(plan);
  }

  cancel() {
    const busy = Boolean(this.#drag);
    this.#drag = this.anchor = null;
    if (this.store.shown !== this.store.plan) this.store.preview(null);
    return busy;
  }

  moveBy(delta) {
    const { plan, storey, selection } = this.store;
    this.editor.change(moveElements(plan, storey, selection, delta));
  }

  typed(measure) {
    const { plan, selected } = this.store;
    if (measure.point || !selected.length) this.editor.placeCursor(toMillimetre(this.pointFor(measure)));
    else if (measure.delta) this.moveBy(measure.delta);
    else if (measure.angle !== undefined) this.moveBy(times(heading(measure.angle), measure.length));
    else if (selected.length === 1 && selected[0].element.start) this.editor.change(setLength(plan, selected[0], measure.length));
    else throw new Refusal("Per spostare la selezione, dopo la distanza premi una freccia.");
  }

  paint(pen) {
    const { cursor } = this.editor;
    const hovered = cursor.visible && !this.#drag && this.editor.shapesAt(cursor.raw)[0];
    if (hovered) pen.paths([hovered.outline], { stroke: "#2b8fff", width: 2, closed: true });
    pen.marks(this.#handles(this.store.shown).map(({ point }) => point), HANDLE_PX, { fill: INK.paper, stroke: INK.accent, width: 2 });
    if (this.#drag?.started) this.#drag.paint?.(pen);
  }
}

// The tools that put the tracing in place: its scale from two points, and a move from one point to another.

import { add, angleOf, distance, joined, minus, times, turned } from "../geometry.js";
import { ask } from "../panels/ask.js";
import { INK } from "../view/pen.js";
import { Tool } from "./tool.js";

const SCALE_FIELDS = [
  { key: "length", label: "Distanza reale tra i due punti", type: "number", unit: "m", positive: true },
  { key: "level", label: "Raddrizza: i due punti sono in orizzontale o in verticale", type: "flag" },
  { key: "zero", label: "Porta il primo punto nell'origine (0;0)", type: "flag" },
];

class TwoPointTool extends Tool {
  first = null;

  cancel() {
    const busy = Boolean(this.first);
    this.first = null;
    return busy;
  }

  paint(pen) {
    if (!this.first) return;
    pen.paths([[this.first, this.editor.cursor.raw]], { stroke: INK.danger, width: 2, dash: [6, 4] });
    pen.marks([this.first], 8, { fill: INK.danger });
  }

  /** The tracing's own points, not the grid's. */
  onTracing(raw) {
    return this.editor.underlay.snap(raw, this.editor.reach)?.point ?? raw;
  }
}

export class ScaleTool extends TwoPointTool {
  snaps = false;

  get hint() {
    return this.first ? "Clic sul secondo punto." : "Scala dello sfondo: clic sul primo di due punti lontani di cui conosci la distanza.";
  }

  down({ raw }) {
    const point = this.onTracing(raw);
    if (!this.first) this.first = point;
    else if (!joined(point, this.first)) this.editor.attempt(() => this.#rescale(this.first, point));
  }

  async #rescale(first, second) {
    const { editor } = this;
    const answer = await ask(editor, { title: "Scala dello sfondo", fields: SCALE_FIELDS, values: { zero: true }, confirm: "Applica la scala" });
    editor.use("select");
    if (!answer) return;
    const { origin, scale, angle } = editor.underlay.placement;
    const factor = answer.length / distance(first, second);
    const slope = angleOf(minus(second, first));
    const turn = answer.level ? Math.round(slope / 90) * 90 - slope : 0;
    const moved = add(answer.zero ? [0, 0] : first, turned(times(minus(origin, first), factor), turn));
    await editor.tracing.place({ origin: moved, scale: scale * factor, angle: (angle + turn) % 360, scaled: true }, { fit: true });
  }
}

export class ShiftTool extends TwoPointTool {
  get snaps() {
    return Boolean(this.first);
  }

  get hint() {
    return this.first ? "Clic sul punto della pianta dove portarlo, oppure scrivi le coordinate (0;0)." : "Clic su un punto dello sfondo.";
  }

  down({ raw, point }) {
    const { editor, first } = this;
    if (!first) {
      this.first = this.onTracing(raw);
      return;
    }
    editor.use("select");
    editor.attempt(() => editor.tracing.place({ origin: add(editor.underlay.placement.origin, minus(point, first)) }, { fit: true }));
  }
}

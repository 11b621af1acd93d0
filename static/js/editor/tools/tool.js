// What the editor asks of a tool. A gesture is { point, raw, shift, alt }: `point` is snapped and `raw` is not.

import { add, heading, step, toMillimetre, towards } from "../geometry.js";
import { Refusal } from "../model/plan.js";

export class Tool {
  /** The key of the values that it gives to new elements, if it makes any. */
  template = null;
  /** The last point placed: lengths and right angles start from it. */
  anchor = null;

  constructor(editor) {
    this.editor = editor;
    this.store = editor.store;
  }

  // Not fields, which would hide a subclass's getters.
  get snaps() {
    return true;
  }

  get hint() {
    return "";
  }

  down() {}
  move() {}
  up() {}
  paint() {}

  /** Drops what is half done, and says whether there was any. */
  cancel() {
    const busy = Boolean(this.anchor);
    this.anchor = null;
    return busy;
  }

  /** A typed measure stands for a click on the point that it describes. */
  typed(measure) {
    const point = toMillimetre(this.pointFor(measure));
    this.down({ point, raw: point });
    this.editor.placeCursor(point);
  }

  pointFor({ point, delta, length, angle }) {
    if (point) return point;
    const from = this.anchor ?? (delta || angle !== undefined ? this.editor.cursor.point : null);
    if (!from) throw new Refusal("Indica prima il punto di partenza: un clic, oppure le coordinate, come 0;0.");
    if (delta) return add(from, delta);
    return step(from, angle === undefined ? towards(from, this.editor.cursor.point) : heading(angle), length);
  }
}

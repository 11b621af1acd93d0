// Which part of the plan the canvas shows. Pixels are CSS pixels from its top left corner.

import { boxCentre } from "../geometry.js";
import { clamp } from "../numbers.js";

const SCALES = [0.5, 3000];
const MARGIN_PX = 56;

export class Viewport {
  /** Pixels to a metre. */
  scale = 50;
  /** The point of the plan at the top left corner. */
  corner = [0, 0];
  width = 1;
  height = 1;

  constructor(changed) {
    this.changed = changed;
  }

  toScreen([x, y]) {
    return [(x - this.corner[0]) * this.scale, (this.corner[1] - y) * this.scale];
  }

  toPlan([x, y]) {
    return [this.corner[0] + x / this.scale, this.corner[1] - y / this.scale];
  }

  get box() {
    const [right, bottom] = this.toPlan([this.width, this.height]);
    return [this.corner[0], bottom, right, this.corner[1]];
  }

  pan(dx, dy) {
    this.corner = this.toPlan([-dx, -dy]);
    this.changed();
  }

  zoom(factor, pixel = [this.width / 2, this.height / 2]) {
    this.#pin(this.toPlan(pixel), pixel, this.scale * factor);
  }

  fit(box) {
    const room = (pixels, metres) => Math.max(pixels - 2 * MARGIN_PX, 40) / Math.max(metres, 4);
    const scale = Math.min(room(this.width, box[2] - box[0]), room(this.height, box[3] - box[1]));
    this.#pin(boxCentre(box), [this.width / 2, this.height / 2], scale);
  }

  /** Pans by the least that brings a point into view. */
  reveal(point) {
    const [x, y] = this.toScreen(point);
    if (x >= 0 && x <= this.width && y >= 0 && y <= this.height) return;
    this.pan(clamp(x, MARGIN_PX, this.width - MARGIN_PX) - x, clamp(y, MARGIN_PX, this.height - MARGIN_PX) - y);
  }

  #pin(point, pixel, scale) {
    this.scale = clamp(scale, ...SCALES);
    this.corner = [point[0] - pixel[0] / this.scale, point[1] + pixel[1] / this.scale];
    this.changed();
  }
}

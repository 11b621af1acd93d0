// The survey drawing under a storey: an image or the lines of a DXF, placed on the plan by an origin, a scale and an angle.
// Its own coordinates have y upwards; an image's are pixels from its bottom left corner.

import { add, boxOf, distance, middle, minus, times, turned } from "../geometry.js";

const NEAREST_VERTICES = 8;
// Two vertices this far apart may be the faces of one wall, or the inside and outside of its corner.
const FACES_APART_M = [0.08, 1.3];

function layerOf({ name, lines }) {
  const path = new Path2D();
  for (const line of lines) line.forEach(([x, y], index) => (index ? path.lineTo(x, y) : path.moveTo(x, y)));
  return { name, path, vertices: lines.flat().sort((a, b) => a[0] - b[0]) };
}

/** The vertices, sorted by x, that lie in a square around a point. */
function verticesAround(vertices, [x, y], reach) {
  let [low, high] = [0, vertices.length];
  while (low < high) {
    const half = (low + high) >> 1;
    if (vertices[half][0] < x - reach) low = half + 1;
    else high = half;
  }
  const found = [];
  for (; low < vertices.length && vertices[low][0] <= x + reach; low++) {
    if (Math.abs(vertices[low][1] - y) <= reach) found.push(vertices[low]);
  }
  return found;
}

export class Underlay {
  /** What the server says of it: { name, kind, size, placement, url }, or null if the storey has none. */
  record = null;
  image = null;
  layers = [];

  get visible() {
    return Boolean(this.record && (this.image || this.layers.length) && this.placement.opacity > 0);
  }

  get placement() {
    return this.record.placement;
  }

  get box() {
    const [width, height] = this.record.size;
    return boxOf([[0, 0], [width, 0], [width, height], [0, height]].map((corner) => this.toPlan(corner)));
  }

  async show(record) {
    Object.assign(this, { record, image: null, layers: [] });
    if (!record) return;
    const response = await fetch(record.url);
    if (!response.ok) throw new Error(response.statusText);
    const content =
      record.kind === "image" ? { image: await createImageBitmap(await response.blob()) } : { layers: (await response.json()).map(layerOf) };
    if (this.record === record) Object.assign(this, content);
  }

  toPlan(point) {
    const { origin, scale, angle } = this.placement;
    return add(origin, turned(times(point, scale), angle));
  }

  #toOwn(point) {
    const { origin, scale, angle } = this.placement;
    return turned(times(minus(point, origin), 1 / scale), -angle);
  }

  #shownLayers() {
    return this.layers.filter(({ name }) => !this.placement.hidden.includes(name));
  }

  /** A vertex near the point, or the middle between two faces, since walls are drawn on their axis. */
  snap(raw, reach) {
    if (!this.visible || this.image) return null;
    const [own, { scale }] = [this.#toOwn(raw), this.placement];
    const around = this.#shownLayers().flatMap(({ vertices }) => verticesAround(vertices, own, (FACES_APART_M[1] / 2 + reach) / scale));
    const near = around.sort((a, b) => distance(a, own) - distance(b, own)).slice(0, NEAREST_VERTICES).map((vertex) => this.toPlan(vertex));
    const areFaces = (a, b) => distance(a, b) >= FACES_APART_M[0] && distance(a, b) <= FACES_APART_M[1];
    const middles = near.flatMap((a, index) => near.slice(0, index).filter((b) => areFaces(a, b)).map((b) => middle(a, b)));
    const candidates = [...near.map((point) => ({ point, label: "vertice del DXF" })), ...middles.map((point) => ({ point, label: "tra i due fili" }))];
    return candidates.filter(({ point }) => distance(point, raw) < reach).sort((a, b) => distance(a.point, raw) - distance(b.point, raw))[0] ?? null;
  }

  paint({ context, view }) {
    if (!this.visible) return;
    const { origin, scale, angle, opacity } = this.placement;
    const pixels = scale * view.scale;
    context.save();
    context.globalAlpha = opacity;
    context.translate(...view.toScreen(origin));
    context.rotate((-angle * Math.PI) / 180);
    context.scale(pixels, this.image ? pixels : -pixels);
    if (this.image) context.drawImage(this.image, 0, -this.image.height);
    Object.assign(context, { strokeStyle: "#8a3b12", lineWidth: 1 / pixels });
    context.setLineDash([]);
    for (const { path } of this.#shownLayers()) context.stroke(path);
    context.restore();
  }
}

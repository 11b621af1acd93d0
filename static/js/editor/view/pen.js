// Draws on a canvas in the plan's coordinates, with line widths and text in pixels.

import { angleOf, directionOf, left, lengthOf, middle, step } from "../geometry.js";

export const INK = { text: "#17324d", muted: "#52677c", accent: "#0066cc", danger: "#d1233c", caution: "#8a5a00", snap: "#008055", paper: "#ffffff" };

/** Whether a polygon is a rectangle along the axes, as most are: those are painted several times faster. */
function isUpright(points) {
  if (points.length !== 4) return false;
  const [a, b, c, d] = points;
  return (a[1] === b[1] && b[0] === c[0] && c[1] === d[1] && d[0] === a[0]) || (a[0] === b[0] && b[1] === c[1] && c[0] === d[0] && d[1] === a[1]);
}

export class Pen {
  constructor(canvas, view) {
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    this.view = view;
  }

  /** With a `box` of the plan, only that is cleared, and painted until the next call. */
  clear(box) {
    const { canvas, context, view } = this;
    const ratio = window.devicePixelRatio;
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.restore();
    context.save();
    if (box) {
      const [[x0, y0], [x1, y1]] = [[box[0], box[3]], [box[2], box[1]]].map((corner) => view.toScreen(corner).map((side) => Math.round(side * ratio)));
      context.beginPath();
      context.rect(x0, y0, x1 - x0, y1 - y0);
      context.clip();
    }
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    Object.assign(context, { font: '600 12px "Titillium Web", sans-serif', textAlign: "center", textBaseline: "middle" });
  }

  /** Polylines, or polygons if `fill` or `closed`. Many small paths rasterise faster than one large one. */
  paths(paths, { fill, stroke, width = 1, dash = [], closed = Boolean(fill) }) {
    const { context } = this;
    const { scale, corner } = this.view;
    Object.assign(context, { fillStyle: fill ?? INK.paper, strokeStyle: stroke ?? INK.text, lineWidth: width });
    context.setLineDash(dash);
    for (const points of paths) {
      if (closed && isUpright(points)) {
        const [a, , b] = points;
        const box = [(a[0] - corner[0]) * scale, (corner[1] - a[1]) * scale, (b[0] - a[0]) * scale, (a[1] - b[1]) * scale];
        if (fill) context.fillRect(...box);
        if (stroke) context.strokeRect(...box);
        continue;
      }
      context.beginPath();
      for (const point of points) context.lineTo((point[0] - corner[0]) * scale, (corner[1] - point[1]) * scale);
      if (closed) context.closePath();
      if (fill) context.fill();
      if (stroke) context.stroke();
    }
  }

  /** Squares of a fixed size on screen. */
  marks(points, pixels, style) {
    const half = pixels / 2 / this.view.scale;
    const square = ([x, y]) => [[x - half, y - half], [x + half, y - half], [x + half, y + half], [x - half, y + half]];
    this.paths(points.map(square), { closed: true, ...style });
  }

  text(text, point, { colour = INK.text, background, angle = 0, shift = [0, 0], align = "center" } = {}) {
    const { context } = this;
    const [x, y] = this.view.toScreen(point);
    context.save();
    context.translate(Math.round(x + shift[0]), Math.round(y + shift[1]));
    context.rotate((-angle * Math.PI) / 180);
    context.textAlign = align;
    if (background) {
      const width = context.measureText(text).width;
      context.fillStyle = background;
      context.beginPath();
      context.roundRect((align === "center" ? -width / 2 : 0) - 5, -9, width + 10, 18, 4);
      context.fill();
    }
    context.fillStyle = colour;
    context.fillText(text, 0, 0.5);
    context.restore();
  }

  /** Text that runs along a segment and reads upright, `clearance` metres above its axis (below, if negative). */
  textAlong(text, segment, clearance, style) {
    if (lengthOf(segment) * this.view.scale < 7 * text.length && !style?.background) return;
    let direction = directionOf(segment);
    if (direction[0] < -1e-6 || (direction[0] < 1e-6 && direction[1] < 0)) direction = [-direction[0], -direction[1]];
    const away = clearance + (Math.sign(clearance) * 12) / this.view.scale;
    this.text(text, step(middle(segment.start, segment.end), left(direction), away), { ...style, angle: angleOf(direction) });
  }
}

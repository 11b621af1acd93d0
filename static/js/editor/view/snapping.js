// Where a point lands: on an end, a point of the tracing, a wall, a right angle, in line with an end, or on the grid.

import { JOINED_M, along, cross, directionOf, distance, dot, isNear, left, meeting, minus, nearestOn, pointAt, step, toMillimetre } from "../geometry.js";
import { itemsOn, pointsOf } from "../model/plan.js";
import { toStep } from "../numbers.js";

const X_AND_Y = [[1, 0], [0, 1]];
const cache = new WeakMap();

/** The ends and axes of a storey, followed by those of the storey below if it is on show. */
function targetsOn(plan, storey, below) {
  const key = `${storey} ${below}`;
  if (cache.get(plan)?.key !== key) {
    const items = [...itemsOn(plan, storey), ...(below ? itemsOn(plan, storey - 1) : [])];
    const axes = items.filter(({ kind, element }) => element.start && kind !== "ties").map(({ element }) => element);
    cache.set(plan, { key, axes, ends: items.flatMap(({ element }) => pointsOf(element)) });
  }
  return cache.get(plan);
}

/** The first of the candidates with the least `gap`, if that is within reach. */
function closest(candidates, gap, reach) {
  let [best, least] = [null, reach];
  for (const candidate of candidates) {
    const found = gap(candidate);
    if (found < least) [best, least] = [candidate, found];
  }
  return best;
}

/** The direction from `from` that the pointer is close to: x, y, or square to what `from` lies on. */
function squareDirection(axes, from, raw, reach) {
  const own = axes.filter((axis) => isNear(axis, from, JOINED_M)).flatMap((axis) => [directionOf(axis), left(directionOf(axis))]);
  return closest([...X_AND_Y, ...own], (direction) => Math.abs(cross(direction, minus(raw, from))), reach);
}

/** A point of the line `origin`, `direction` near the pointer: in line with an end, or a round distance along it. */
function onLine(origin, direction, raw, { ends, reach, grid }) {
  const foot = step(origin, direction, dot(minus(raw, origin), direction));
  const guide = closest(ends, (end) => Math.abs(dot(minus(end, foot), direction)), reach);
  const offset = dot(minus(guide ?? foot, origin), direction);
  return { point: step(origin, direction, guide ? offset : toStep(offset, grid)), guides: guide ? [guide] : [] };
}

function inLineOrOnGrid(raw, { ends, reach, grid }) {
  const guides = [0, 1].map((axis) => closest(ends, (end) => Math.abs(end[axis] - raw[axis]), reach));
  const point = guides.map((guide, axis) => guide?.[axis] ?? toStep(raw[axis], grid));
  return { point, guides: guides.filter(Boolean), label: guides.some(Boolean) ? "allineato" : "" };
}

/** Returns { point, label, guides }. `from` is the previous point of what is being drawn; `reach` is in metres. */
export function snap({ store, options, underlay }, raw, from, reach) {
  const { ends, axes } = targetsOn(store.plan, store.storey, options.below);
  const end = closest(ends, (point) => distance(point, raw), reach);
  if (end) return { point: end, label: "estremo", guides: [] };

  const context = { ends, reach: reach * 0.6, grid: options.grid };
  const square = from && squareDirection(axes, from, raw, reach);
  const axis = closest(axes.filter((each) => isNear(each, raw, reach)), (each) => distance(nearestOn(each, raw), raw), reach);
  const crossing = square && axis && meeting(from, square, axis);
  const traced = underlay.snap(raw, reach);
  let found;
  if (crossing) found = { point: crossing, label: "sull'asse, ad angolo retto", guides: [] };
  else if (axis && !square) {
    const near = traced ? { point: pointAt(axis, along(axis, traced.point)), guides: [] } : onLine(axis.start, directionOf(axis), raw, context);
    found = { ...near, label: "sull'asse" };
  } else if (traced) found = { ...traced, guides: [] };
  else if (square) found = { ...onLine(from, square, raw, context), label: "angolo retto" };
  else found = inLineOrOnGrid(raw, context);
  return { ...found, point: toMillimetre(found.point) };
}

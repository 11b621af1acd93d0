// The outline on the plan of each element of a storey, and what lies under the pointer.

import { add, along, boxOf, boxesMeet, contains, cross, directionOf, distance, heading, isNear, lengthOf, nearestOn, sides, step, strip, times } from "../geometry.js";
import { PIERCED, openingsOf } from "../model/openings.js";
import { itemsOn } from "../model/plan.js";

const UNKNOWN_SIDE_M = 0.3;
const TIE_WIDTH_M = 0.04;
const PICK_ORDER = ["columns", "ties", "concrete_walls", "walls", "infills", "beams", "floors"];

export function sectionSides(plan, element) {
  const section = plan.sections[element.section] ?? {};
  return [section.diameter ?? section.b ?? UNKNOWN_SIDE_M, section.diameter ?? section.h ?? UNKNOWN_SIDE_M];
}

export const widthOf = (plan, element) => element.thickness ?? (element.section ? sectionSides(plan, element)[0] : TIE_WIDTH_M);

function columnOutline(plan, column) {
  const [b, h] = sectionSides(plan, column);
  if (plan.sections[column.section]?.diameter) {
    return Array.from({ length: 20 }, (_, index) => add(column.at, times(heading(18 * index), b / 2)));
  }
  const direction = heading(column.angle ?? 0);
  return strip({ start: step(column.at, direction, -b / 2), end: step(column.at, direction, b / 2) }, h);
}

export function outlineOf(plan, element, overhangs = [0, 0]) {
  if (element.outline) return element.outline;
  if (element.at) return columnOutline(plan, element);
  return strip(element, widthOf(plan, element), -overhangs[0], lengthOf(element) + overhangs[1]);
}

/** For a wall, how far to draw it past each end so that it fills the corner with the wall that it meets. */
function cornerFiller(walls) {
  const key = ([x, y]) => `${Math.round(x * 100)} ${Math.round(y * 100)}`;
  const meetingAt = new Map();
  for (const wall of walls) {
    for (const place of [key(wall.start), key(wall.end)]) meetingAt.set(place, [...(meetingAt.get(place) ?? []), wall]);
  }
  const overhang = (wall, end) => {
    const across = meetingAt.get(key(end)).map((other) => (Math.abs(cross(directionOf(wall), directionOf(other))) ** 2 * other.thickness) / 2);
    return Math.max(...across);
  };
  return (wall) => [overhang(wall, wall.start), overhang(wall, wall.end)];
}

const cache = new WeakMap();

/** Each as { kind, element, outline, box, overhangs }. */
export function shapesOn(plan, storey) {
  if (!cache.has(plan)) cache.set(plan, []);
  const known = cache.get(plan);
  if (!known[storey]) {
    const items = itemsOn(plan, storey);
    const fill = cornerFiller(items.filter(({ kind }) => kind === "walls").map(({ element }) => element));
    known[storey] = items.map(({ kind, element }) => {
      const overhangs = kind === "walls" ? fill(element) : [0, 0];
      const outline = outlineOf(plan, element, overhangs);
      return { kind, element, outline, overhangs, box: boxOf(outline) };
    });
  }
  return known[storey];
}

/** The shapes within `reach` of a point, the likeliest to be meant first. */
export function shapesAt(shapes, point, reach) {
  const around = [point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach];
  const touched = ({ outline, box }) =>
    boxesMeet(box, around) && (contains(outline, point) || sides(outline).some((side) => isNear(side, point, reach)));
  const offAxis = ({ element, outline }) =>
    element.start ? distance(nearestOn(element, point), point) : Number(!contains(outline, point));
  return shapes.filter(touched).sort((a, b) => PICK_ORDER.indexOf(a.kind) - PICK_ORDER.indexOf(b.kind) || offAxis(a) - offAxis(b));
}

/** The index of the shape's opening at a point, or -1. */
export function openingAt({ kind, element }, point) {
  if (!PIERCED.has(kind)) return -1;
  const offset = along(element, point);
  return openingsOf(element).findIndex((opening) => offset >= opening.offset && offset <= opening.offset + opening.width);
}

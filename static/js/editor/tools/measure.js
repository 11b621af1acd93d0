// What can be typed while drawing: 4,5 (a length), 4,5<30 (with an angle), 3;2 (a point), @3;2 (from the last point).

import { Refusal } from "../model/plan.js";
import { readNumber } from "../numbers.js";

const LARGEST_M = 1e7;

/** Returns { length }, { length, angle }, { point } or { delta }. */
export function readMeasure(typed) {
  const text = typed.trim();
  const numbers = text.replace(/^@/, "").split(/[;<]/).map(readNumber);
  if (numbers.length <= 2 && numbers.every((value) => Math.abs(value) <= LARGEST_M)) {
    if (text.includes(";")) return text.startsWith("@") ? { delta: numbers } : { point: numbers };
    if (numbers[0] >= 0) return { length: numbers[0], angle: numbers[1] };
  }
  throw new Refusal(`«${text}» non è una misura. Esempi: 4,5 (lunghezza), 4,5<30 (con l'angolo), 3;2 (coordinate), @3;2 (spostamento).`);
}

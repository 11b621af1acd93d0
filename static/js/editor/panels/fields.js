// The properties that the editor shows of each kind of element. Beyond what an input needs, a field may have:
// get(element, editor), keys(value, editor) giving the keys that it sets, or apply(plan, item, value) giving a new plan.

import { lengthOf } from "../geometry.js";
import { rename } from "../model/edits.js";
import { movePoint, setLength } from "../model/moving.js";
import { round } from "../numbers.js";
import { MASONRY, SECTION } from "./definitions.js";
import { number } from "./inputs.js";

const size = (key, label) => number(key, label, "m", { positive: true });
const flag = (key, label, help) => ({ key, label, type: "flag", help: () => help });
const SECONDARY = flag("secondary", "Elemento secondario", "Non resiste al sisma, ma ne segue gli spostamenti.");
const MEAN = { help: () => "Valore medio." };

export const PRESET = {
  key: "preset",
  label: "Tipo di solaio",
  type: "choice",
  optional: true,
  placeholder: "Carichi assegnati",
  choices: ({ catalogue }) => catalogue.floor_presets.map(({ key, label }) => [key, label]),
  help: ({ catalogue }, key) => catalogue.floor_presets.find((preset) => preset.key === key)?.note,
  get: (floor, { catalogue }) => catalogue.floor_presets.find(({ loads }) => loads.g1 === floor.g1 && loads.g2 === floor.g2)?.key,
  keys: (key, { catalogue }) => (key ? { ...catalogue.floor_presets.find((preset) => preset.key === key).loads, q: undefined } : {}),
};

export const OPENING_SIZE = [size("width", "Larghezza"), size("height", "Altezza"), number("sill", "Davanzale", "m")];

/** What a tool gives to new elements, and what several selected elements can change at once. */
export const SHARED_FIELDS = {
  walls: [size("thickness", "Spessore"), MASONRY, flag("ring_beam", "Cordolo in sommità"), flag("held_by_floors", "Trattenuta da solai ancorati", "Se nulla la trattiene, può ribaltarsi.")],
  concrete_walls: [SECTION, SECONDARY],
  columns: [SECTION, number("angle", "Rotazione", "gradi", { optional: true, placeholder: "0" }), SECONDARY],
  beams: [SECTION, number("line_load", "Carico aggiunto", "kN/m", { optional: true, placeholder: "0", help: () => "Parapetti, scale." }), flag("cantilever", "A sbalzo", "Un estremo è libero."), SECONDARY],
  infills: [size("thickness", "Spessore"), number("weight", "Peso specifico", "kN/m³"), number("fm", "Compressione fm", "MPa", MEAN), number("E", "Modulo E", "MPa", MEAN)],
  ties: [number("capacity", "Resistenza", "kN"), number("height", "Quota", "m", { optional: true, placeholder: "in sommità" })],
  floors: [
    PRESET,
    number("g1", "Peso proprio G1", "kN/m²"),
    number("g2", "Portati G2", "kN/m²"),
    { key: "category", label: "Categoria d'uso", type: "choice", wide: false, choices: ({ catalogue }) => catalogue.categories },
    number("q", "Variabile Qk", "kN/m²", { optional: true, placeholder: "di tabella" }),
  ],
  doors: OPENING_SIZE.slice(0, 2),
  windows: OPENING_SIZE,
};

export const SPAN = number("span_angle", "Orditura", "gradi", { optional: true, placeholder: "bidirezionale", help: () => "0: travetti lungo x.", keys: (angle) => ({ span_angle: angle ?? null }) });

const coordinates = (key, label) =>
  ["x", "y"].map((axis, index) =>
    number(`${key}-${axis}`, `${label}, ${axis}`, "m", {
      get: (element) => element[key][index],
      apply: (plan, item, value) => movePoint(plan, item, item.element[key], item.element[key].with(index, value)),
    }),
  );

const NAME = { key: "id", label: "Nome", type: "text", optional: true, apply: (plan, { kind, element }, name) => rename(plan, kind, element, name) };
const LENGTH = { ...size("length", "Lunghezza"), get: (element) => round(lengthOf(element)), apply: setLength };

/** All the fields of one element. */
export function fieldsOf({ kind, element }) {
  if (kind === "floors") return [NAME, SPAN, ...SHARED_FIELDS.floors];
  if (element.at) return [NAME, ...SHARED_FIELDS[kind], ...coordinates("at", "Centro")];
  return [NAME, LENGTH, ...SHARED_FIELDS[kind], ...coordinates("start", "Inizio"), ...coordinates("end", "Fine")];
}

export const valueOf = (field, element, editor) => (field.get ? field.get(element, editor) : element[field.key]);
export const keysFor = (field, value, editor) => (field.keys ? field.keys(value, editor) : { [field.key]: value });

// Defining a storey, a material or a section without leaving the drawing. The server judges it before it is added.

import { withKeys } from "../model/edits.js";
import { Refusal, materialsOf } from "../model/plan.js";
import { addStorey } from "../model/storeys.js";
import { plain } from "../numbers.js";
import { refuseProblems } from "../saving/server.js";
import { ask } from "./ask.js";
import { number } from "./inputs.js";

const NAME = { key: "name", label: "Nome", type: "text", optional: true, placeholder: "automatico", wide: true };
const MASONRY_TYPE = { key: "type", label: "Tipo di muratura", type: "choice", choices: ({ catalogue }) => catalogue.masonry_types };
const FRAME = "frame";
const ELSEWHERE = "Prove, coefficienti correttivi e valori propri si aggiungono in Materiali.";

export const STOREY_FIELDS = [
  number("height", "Altezza del piano", "m", { positive: true }),
  { key: "diaphragm", label: "Impalcato", type: "choice", wide: false, choices: ({ catalogue }) => catalogue.diaphragms },
];

function unusedName(wanted, taken) {
  const stem = wanted.slice(0, 55).trim();
  let name = stem;
  for (let count = 2; Object.hasOwn(taken, name); count++) name = `${stem} ${count}`;
  return name;
}

const refuseIfInvalid = ({ server }, { materials, sections, storeys }) => server.ask("check", { file: { materials, sections, storeys } }).then(refuseProblems);

/** Asks for an entry of `part`, "materials" or "sections", adds it, and resolves to its name. */
async function define(editor, part, { entry, name, ...dialog }) {
  const nameFor = (values) => values.name ?? unusedName(name(values), editor.store.plan[part]);
  const planWith = (values) => ({ ...editor.store.plan, [part]: { ...editor.store.plan[part], [nameFor(values)]: entry(values) } });
  const check = (values) => {
    if (Object.hasOwn(editor.store.plan[part], nameFor(values))) throw new Refusal(`Il nome «${values.name}» è già usato.`);
    return refuseIfInvalid(editor, planWith(values));
  };
  const values = await ask(editor, { ...dialog, fields: [...dialog.fields, NAME], confirm: "Aggiungi", check });
  if (!values) return null;
  const chosen = nameFor(values);
  editor.change(planWith(values));
  return chosen;
}

const masonryName = ({ catalogue }, type) => catalogue.masonry_names[type];

const newMasonry = (editor) =>
  define(editor, "materials", {
    title: "Nuova muratura",
    text: ELSEWHERE,
    fields: [MASONRY_TYPE],
    entry: ({ type }) => ({ kind: "masonry", type }),
    name: ({ type }) => masonryName(editor, type),
  });

const newConcrete = (editor) =>
  define(editor, "materials", {
    title: "Nuovo calcestruzzo",
    text: "La resistenza cilindrica media in opera, prima del fattore di confidenza. Le carote si aggiungono in Materiali.",
    fields: [number("fcm", "Resistenza media fcm", "MPa", { wide: true })],
    entry: ({ fcm }) => ({ kind: "concrete", fcm }),
    name: ({ fcm }) => `Cls ${plain(fcm)}`,
  });

const newSteel = (editor) =>
  define(editor, "materials", {
    title: "Nuovo acciaio",
    fields: [
      { key: "grade", label: "Tipo di acciaio", type: "choice", choices: ({ catalogue }) => catalogue.steel_grades },
      number("fym", "Snervamento medio fym", "MPa", { optional: true, placeholder: "il minimo del tipo", wide: true }),
    ],
    entry: ({ grade, fym }) => withKeys({ kind: "steel", grade }, { fym }),
    name: ({ grade }) => grade,
  });

const materialField = (key, label, kind, create) => ({
  key,
  label,
  type: "choice",
  choices: ({ store }) => materialsOf(store.plan, kind).map((name) => [name, name]),
  create,
});

export const MASONRY = materialField("material", "Materiale", "masonry", { label: "Nuova muratura", run: newMasonry });

const SECTION_FIELDS = [
  number("b", "Base b", "m"),
  number("h", "Altezza h", "m"),
  number("top", "Barre superiori", "n."),
  number("topSize", "Ø superiori", "mm"),
  number("bottom", "Barre inferiori", "n."),
  number("bottomSize", "Ø inferiori", "mm"),
  number("side", "Barre di parete, per lato", "n.", { optional: true }),
  number("sideSize", "Ø di parete", "mm", { optional: true }),
  number("stirrup", "Ø staffe", "mm"),
  number("spacing", "Passo delle staffe", "m"),
  number("cover", "Copriferro, al centro delle barre", "m", { wide: true }),
  { ...materialField("concrete", "Calcestruzzo", "concrete", { label: "Nuovo calcestruzzo", run: newConcrete }), wide: false },
  { ...materialField("steel", "Acciaio", "steel", { label: "Nuovo acciaio", run: newSteel }), wide: false },
];

function sectionEntry({ b, h, cover, concrete, steel, ...typed }) {
  const bars = { top: [typed.top, typed.topSize], bottom: [typed.bottom, typed.bottomSize] };
  if (typed.side) bars.side = [typed.side, typed.sideSize ?? 0];
  return { b, h, cover, concrete, steel, bars, stirrups: { diameter: typed.stirrup, spacing: typed.spacing } };
}

function newSection(editor) {
  const only = (kind, names = materialsOf(editor.store.plan, kind)) => (names.length === 1 ? names[0] : undefined);
  return define(editor, "sections", {
    title: "Nuova sezione",
    text: "Per un setto, b è lo spessore e h la lunghezza. Sezioni circolari, sovrapposizioni e ganci si indicano nella scheda della sezione.",
    fields: SECTION_FIELDS,
    values: { concrete: only("concrete"), steel: only("steel") },
    entry: sectionEntry,
    name: ({ b, h }) => `${plain(100 * b)}×${plain(100 * h)}`,
  });
}

export const SECTION = {
  key: "section",
  label: "Sezione",
  type: "choice",
  choices: ({ store }) => Object.keys(store.plan.sections).map((name) => [name, name]),
  create: { label: "Nuova sezione", run: newSection },
};

/** An empty storey on top. For the first, the masonry is asked too, so that drawing can start at once. */
export async function newStorey(editor) {
  const { store, catalogue } = editor;
  const first = !store.plan.storeys.length;
  const masonry = { ...MASONRY_TYPE, label: "Struttura verticale", choices: () => [[FRAME, "Telaio in calcestruzzo armato"], ...catalogue.masonry_types] };
  const planWith = ({ type, ...storey }) => {
    const materials = type && type !== FRAME ? { ...store.plan.materials, [masonryName(editor, type)]: { kind: "masonry", type } } : store.plan.materials;
    return { ...addStorey(store.plan, storey, catalogue.most_storeys), materials };
  };
  const values = await ask(editor, {
    title: first ? "Si comincia dal piano più basso" : "Nuovo piano, sopra gli altri",
    text: "L'altezza va da pavimento a pavimento. L'impalcato è rigido con una soletta armata, deformabile se in legno o a voltine.",
    fields: Object.keys(store.plan.materials).length ? STOREY_FIELDS : [...STOREY_FIELDS, masonry],
    values: store.plan.storeys.at(-1) ?? { height: 3 },
    confirm: first ? "Inizia a disegnare" : "Aggiungi il piano",
    check: (typed) => refuseIfInvalid(editor, planWith(typed)),
  });
  if (!values) return;
  editor.change(planWith(values), { storey: store.plan.storeys.length + 1 });
  editor.use(materialsOf(store.plan, "masonry").length ? "walls" : "columns");
}

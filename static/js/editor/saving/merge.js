// Joins two plans that grew from one, element by element and key by key.

import { followRenaming, freeName, mapElements, takenNames, wallsOf, withKeys } from "../model/edits.js";
import { KINDS, KIND_KEYS, withUid, without } from "../model/plan.js";

const OTHER_NOUNS = { materials: "Materiale", sections: "Sezione", local_mechanisms: "Meccanismo", storeys: "Piano" };
// An opening is measured from its wall's start, and an end means nothing without the other: these go together.
const SHAPE_KEYS = ["start", "end", "openings", "pier_heights"];

const isObject = (value) => typeof value === "object" && value !== null;
const keysOf = (...objects) => [...new Set(objects.flatMap((object) => Object.keys(object ?? {})))];

export function same(a, b) {
  return isObject(a) && isObject(b) ? keysOf(a, b).every((key) => key === "uid" || same(a[key], b[key])) : a === b;
}

const labelOf = (kind, element) => (kind === "floors" ? `${element.id ?? `(${element.outline.join(" ")})`} del piano ${element.storey}` : element.id);

function byLabel(plan, part) {
  if (part === "storeys") return new Map(plan.storeys.map((storey, level) => [level + 1, storey]));
  if (!Array.isArray(plan[part])) return new Map(Object.entries(plan[part]));
  const labelled = new Map();
  for (const element of plan[part]) {
    let label = labelOf(part, element);
    while (labelled.has(label)) label += "′";
    labelled.set(label, element);
  }
  return labelled;
}

/** Whether storeys were removed or renumbered, after which a storey's number no longer means the same on both sides. */
function renumbered(base, plan) {
  const moved = (kind) => {
    const before = byLabel(base, kind);
    return [...byLabel(plan, kind)].some(([label, element]) => before.has(label) && before.get(label).storey !== element.storey);
  };
  return plan.storeys.length < base.storeys.length || KIND_KEYS.some(moved);
}

export function canMerge(base, mine, theirs) {
  const drawn = (plan) => ["storeys", ...KIND_KEYS].some((part) => !same(base[part], plan[part]));
  return !(renumbered(base, mine) && drawn(theirs)) && !(renumbered(base, theirs) && drawn(mine));
}

/** Both sides may have given the next free name to different new elements: mine get another. */
function withOwnNames(base, mine, theirs) {
  const taken = new Set([...takenNames(mine), ...takenNames(theirs)]);
  const [known, others] = [base, theirs].map((plan) => Object.fromEntries(KIND_KEYS.map((kind) => [kind, byLabel(plan, kind)])));
  let mechanisms = mine.local_mechanisms;
  const renamed = mapElements(mine, (element, kind) => {
    const label = labelOf(kind, element);
    const twin = !known[kind].has(label) && others[kind].get(label);
    if (!twin || ["storey", "start", "end", "at", "outline"].every((key) => same(twin[key], element[key]))) return element;
    const id = freeName(kind, element.storey, taken);
    if (kind === "walls") mechanisms = followRenaming(mechanisms, element.id, id);
    return { ...element, id };
  });
  return { ...renamed, local_mechanisms: mechanisms };
}

/** `clash(mine, theirs)` settles what both sides changed, differently. */
function mergeValue(base, mine, theirs, clash) {
  if (same(mine, base) || same(mine, theirs)) return theirs;
  return same(theirs, base) ? mine : clash(mine, theirs);
}

function mergeEntry(base, mine, theirs, clash) {
  return mergeValue(base, mine, theirs, () => {
    if (!base || !mine || !theirs) return clash(mine, theirs);
    const groups = [SHAPE_KEYS, ...keysOf(base, mine, theirs).filter((key) => key !== "uid" && !SHAPE_KEYS.includes(key)).map((key) => [key])];
    const part = (entry, keys) => Object.fromEntries(keys.map((key) => [key, entry[key]]));
    const merged = groups.map((keys) => mergeValue(part(base, keys), part(mine, keys), part(theirs, keys), clash));
    return withKeys(theirs, Object.assign({}, ...merged));
  });
}

/** Returns { plan, clashes }. A clash is { name, mine, theirs }; theirs prevails unless its name is in `preferred`. */
export function merge(base, myPlan, theirs, preferred = new Set()) {
  const mine = withOwnNames(base, myPlan, theirs);
  const clashes = new Map();
  const settle = (name) => (my, their) => {
    const earlier = clashes.get(name);
    clashes.set(name, { name, mine: my && { ...earlier?.mine, ...without(my, "uid") }, theirs: their && { ...earlier?.theirs, ...without(their, "uid") } });
    return preferred.has(name) ? my : their;
  };
  const plan = { ...theirs, analysis: mergeEntry(base.analysis ?? {}, mine.analysis ?? {}, theirs.analysis ?? {}, settle("Opzioni di analisi")) };
  for (const part of [...KIND_KEYS, ...Object.keys(OTHER_NOUNS)]) {
    const [old, my, their] = [base, mine, theirs].map((side) => byLabel(side, part));
    const noun = KINDS[part]?.noun ?? OTHER_NOUNS[part];
    const entries = [...new Set([...their.keys(), ...my.keys()])]
      .map((label) => [label, mergeEntry(old.get(label), my.get(label), their.get(label), settle(`${noun} ${label}`))])
      .filter(([, entry]) => entry);
    plan[part] = Array.isArray(theirs[part]) ? entries.map(([, entry]) => (part in KINDS ? withUid(entry) : entry)) : Object.fromEntries(entries);
  }
  // What one side removed and the other began to use comes back.
  const revive = (part, names) => {
    for (const name of names.filter(Boolean)) plan[part][name] ??= mine[part][name] ?? theirs[part][name];
  };
  revive("sections", KIND_KEYS.flatMap((kind) => plan[kind].flatMap((element) => [element.section, element.start_section, element.end_section])));
  revive("materials", [...plan.walls, ...Object.values(plan.sections)].flatMap((user) => [user.material, user.concrete, user.steel, user.stirrup_steel]));
  return { plan, clashes: [...clashes.values()] };
}

/** Whether a local mechanism of the plan names a wall that it lacks. */
export function hasOrphans(plan) {
  const walls = new Set(plan.walls.map((wall) => wall.id));
  return plan.local_mechanisms.flatMap(wallsOf).some((name) => !walls.has(name));
}

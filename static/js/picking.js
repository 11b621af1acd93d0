// Choosing an intervention's elements. The form's inputs are the truth; the plans show them and change them.
// The fragment of a link on a plan names inputs and their values: a box to tick, a row of a table, or a choice.

const form = document.querySelector("#entry-form");
const links = [...document.querySelectorAll("#picking svg a")];
const named = (name) => [...form.querySelectorAll(`[name="${CSS.escape(name)}"]`)];
const valuesOf = (link) => [...new URLSearchParams(link.getAttribute("href").slice(1))];
const boxesIn = (part) => [...part.querySelectorAll('[type="checkbox"]')];
const boxes = new Map(boxesIn(form).map((box) => [`${box.name}=${box.value}`, box]));
const boxOf = (link) => boxes.get(valuesOf(link)[0].join("="));

// The inputs of the row, or the one choice, that already say what the link would write.
function inputsSaying(link) {
  const columns = valuesOf(link).map(([name, value]) => ({ inputs: named(name), value }));
  const row = columns[0].inputs.findIndex((_, index) => columns.every(({ inputs, value }) => inputs[index].value === value));
  return row < 0 ? null : columns.map(({ inputs }) => inputs[row]);
}

function show() {
  for (const picker of form.querySelectorAll("[data-picker]")) {
    const everywhere = picker.querySelector('[type="radio"][value="all"]:checked');
    if (everywhere) for (const box of boxesIn(picker)) box.checked = false;
    const count = boxesIn(picker).filter((box) => box.checked).length;
    picker.querySelector("output").value = everywhere ? "" : `Scelti: ${count}`;
  }
  for (const link of links) link.setAttribute("aria-checked", boxOf(link)?.checked ?? Boolean(inputsSaying(link)));
}

function chosenByHand(inside) {
  const some = inside.closest("[data-picker]")?.querySelector('[type="radio"][value="some"]');
  if (some) some.checked = true;
}

function toggle(link) {
  const box = boxOf(link);
  if (box) return box.click();
  const present = inputsSaying(link);
  if (present?.[0].closest("tr")) present[0].closest("tr").remove();
  else if (present) present[0].value = "";
  else {
    const filled = valuesOf(link).map(([name, value]) => Object.assign(named(name).at(-1), { value }));
    filled[0].dispatchEvent(new Event("input", { bubbles: true }));
  }
  show();
}

for (const link of links) {
  link.setAttribute("role", "checkbox");
  link.setAttribute("aria-label", link.querySelector("title").textContent);
  link.addEventListener("click", (event) => {
    event.preventDefault();
    toggle(link);
  });
  link.addEventListener("keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    toggle(link);
  });
}

form.addEventListener("input", ({ target }) => {
  if (target.type === "checkbox") chosenByHand(target);
  show();
});

form.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-tick], [data-tick-group], [data-untick]")) return;
  const listed = boxesIn(target.closest(".picker-group, [data-picker]"));
  if (target.dataset.tick) {
    const names = new Set(JSON.parse(target.dataset.tick));
    for (const box of listed) box.checked ||= names.has(box.value);
  } else {
    const tick = "tickGroup" in target.dataset && !listed.every((box) => box.checked);
    for (const box of listed) box.checked = tick;
  }
  chosenByHand(target);
  show();
});

document.querySelector("#picking-help").hidden = !links.length;
show();

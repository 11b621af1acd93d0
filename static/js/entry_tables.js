// The tables of inputs (openings, vertices, tests) always end with an empty row, as a spreadsheet does.

const inputsOf = (row) => [...row.querySelectorAll("input, select")];

function keepEmptyRow(body) {
  const last = body.lastElementChild;
  if (inputsOf(last).every((input) => !input.value)) return;
  const row = last.cloneNode(true);
  for (const input of inputsOf(row)) input.value = "";
  body.append(row);
}

document.addEventListener("input", ({ target }) => {
  const body = target.closest(".entry-table tbody");
  if (body) keepEmptyRow(body);
});

document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-remove-row]")) return;
  const { form } = target;
  target.closest("tr").remove();
  form.dispatchEvent(new Event("input", { bubbles: true }));
});

// A row of the table of checks opens to its formula. Without this script its link leads to the check's own page.
const table = document.getElementById("checks");

function toggle(row) {
  const link = row.querySelector(".check-toggle");
  const explanation = row.nextElementSibling;
  explanation.hidden = !explanation.hidden;
  link.setAttribute("aria-expanded", String(!explanation.hidden));
  if (!explanation.hidden && !explanation.querySelector(".explanation")) link.dispatchEvent(new Event("opened"));
}

table.addEventListener("click", (event) => {
  const row = event.target.closest(".check-row");
  if (!row || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  toggle(row);
});

table.addEventListener("keydown", (event) => {
  if (event.key !== " " || !event.target.matches(".check-toggle")) return;
  event.preventDefault();
  toggle(event.target.closest(".check-row"));
});

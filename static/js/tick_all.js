// The box in the head of a list of members ticks them all, and the first tick opens the form that uses them.

document.addEventListener("change", ({ target }) => {
  if (!target.matches('[data-tick-all], [name="members"]')) return;
  if (target.matches("[data-tick-all]")) {
    for (const box of target.closest("table").querySelectorAll('[name="members"]')) box.checked = target.checked;
  }
  if (target.checked) target.form.querySelector(".assignment").open = true;
});

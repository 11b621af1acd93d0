// A topic's form: hides the questions that do not apply, and saves before going to another step.
const form = document.getElementById("topic");

function showWhatApplies() {
  const given = new FormData(form);
  for (const question of form.querySelectorAll("[data-when]")) {
    const [key, ...options] = question.dataset.when.split(" ");
    const asked = !document.getElementById(`q-${key}`)?.hidden;
    question.hidden = !(asked && given.getAll(key).some((value) => options.includes(value)));
  }
  for (const group of form.querySelectorAll(".question-group")) {
    group.hidden = !group.querySelector(".question:not([hidden])");
  }
}

let edited = form.querySelector(".errorlist") !== null;
form.addEventListener("input", () => {
  edited = true;
  showWhatApplies();
});
showWhatApplies();

for (const step of document.querySelectorAll(".document-steps a")) {
  step.addEventListener("click", (event) => {
    if (!edited) return;
    event.preventDefault();
    form.elements.go.value = step.getAttribute("href");
    form.requestSubmit();
  });
}

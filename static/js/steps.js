// The slider of a capacity curve. The page holds every step already: see assessments/drawings/stepping.py.
const slider = document.getElementById("step");
const readout = document.getElementById("step-text");
const texts = JSON.parse(slider.dataset.texts);
const jumps = document.querySelectorAll("[data-step]");
const passing = document.querySelectorAll("[data-from]");
const moving = [...document.querySelectorAll("[data-transforms]")].map((group) => [group, group.dataset.transforms.split(";")]);

function show() {
  const step = slider.valueAsNumber;
  readout.textContent = texts[step];
  slider.setAttribute("aria-valuetext", texts[step]);
  for (const [group, transforms] of moving) group.setAttribute("transform", transforms[step]);
  for (const group of passing) {
    if (Number(group.dataset.from) <= step && step < Number(group.dataset.until)) group.removeAttribute("display");
    else group.setAttribute("display", "none");
  }
  for (const button of jumps) button.setAttribute("aria-pressed", String(Number(button.dataset.step) === step));
}

slider.addEventListener("input", show);
for (const button of jumps) {
  button.addEventListener("click", () => {
    slider.value = button.dataset.step;
    show();
  });
}
show();

const current = document.querySelector("#curves [aria-current]");
const list = current.closest(".curve-list");
list.scrollTop = current.offsetTop - list.clientHeight / 2;

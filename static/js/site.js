// The site's form: choosing a suggested municipality, and adding soil layers.
// Listeners sit on the document, so that they outlive a form that htmx replaces.

const field = (site, name) => site.querySelector(`[data-site="${name}"]`);

function closeSuggestions() {
  for (const list of document.querySelectorAll(".hazard-suggestions")) list.replaceChildren();
}

// Coordinates that the engineer typed are replaced only on request.
function choose(button) {
  const site = button.closest(".hazard-site");
  const { label, lat, lon } = button.closest("li").dataset;
  const blank = field(site, "coordinates").value !== "utm" && !field(site, "lat").value && !field(site, "lon").value;
  if (button.dataset.choose === "centre" || blank || site.hasAttribute("data-at-centre")) {
    const centre = { coordinates: "geographic", datum: "WGS84", lat, lon };
    for (const [name, value] of Object.entries(centre)) field(site, name).value = value;
    site.setAttribute("data-at-centre", "");
  }
  const input = field(site, "municipality");
  input.value = label;
  input.focus();
  input.dispatchEvent(new Event("change", { bubbles: true }));
  closeSuggestions();
}

function addLayer(button) {
  const body = button.closest(".hazard-layers").querySelector("tbody");
  const row = body.lastElementChild.cloneNode(true);
  const number = String(body.rows.length + 1);
  row.cells[0].textContent = number;
  for (const input of row.querySelectorAll("input")) {
    input.value = "";
    input.ariaLabel = input.ariaLabel.replace(/\d+$/, number);
  }
  body.append(row);
  row.querySelector("input").focus();
}

document.addEventListener("click", ({ target }) => {
  const suggestion = target.closest(".hazard-suggestions [data-choose]");
  if (suggestion) choose(suggestion);
  else if (target.closest("[data-add-layer]")) addLayer(target);
  if (!target.closest(".hazard-search")) closeSuggestions();
});

document.addEventListener("focusin", ({ target }) => {
  if (!target.closest(".hazard-search")) closeSuggestions();
});

document.addEventListener("keydown", (event) => {
  const search = event.target.closest(".hazard-search");
  if (!search) return;
  const stops = [...search.querySelectorAll('input, [data-choose="name"]')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
  } else if (event.key === "Enter" && event.target === stops[0] && stops.length === 2) {
    event.preventDefault();
    choose(stops[1]);
  } else if (event.key === "Escape") {
    stops[0].focus();
    closeSuggestions();
  }
});

document.addEventListener("input", ({ target }) => {
  if (target.matches('[data-site]:not([data-site="municipality"])')) {
    target.closest(".hazard-site").removeAttribute("data-at-centre");
  }
});

for (const type of ["input", "change"]) {
  document.addEventListener(type, ({ target }) => {
    if (target.closest(".hazard-page")) document.getElementById("hazard-outdated")?.removeAttribute("hidden");
  });
}

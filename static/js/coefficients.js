// A masonry's form shows a coefficient only while its feature is ticked, or while it still holds a value.

function showCoefficients() {
  for (const input of document.querySelectorAll('input[name^="coefficients__"]')) {
    const feature = input.name.replace("coefficients__", "");
    const ticked = input.form.querySelector(`[type="checkbox"][value="${feature}"]`).checked;
    input.closest(".field").hidden = !ticked && !input.value;
  }
}

document.addEventListener("change", showCoefficients);
showCoefficients();

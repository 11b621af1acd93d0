// A table that scrolls in its own box must take the focus, or the keyboard cannot reach its far columns.
const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
  }
});

function watch() {
  observer.disconnect();
  for (const box of document.querySelectorAll(".table-responsive")) observer.observe(box);
}

watch();
document.fonts.ready.then(watch);
document.addEventListener("htmx:afterSettle", watch);

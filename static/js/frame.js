// htmx leaves the page as it was when a request fails: say so, or stale figures would pass for current ones.
const warning = document.getElementById("request-failed");

for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, () => {
    warning.hidden = false;
  });
}
document.addEventListener("htmx:afterRequest", (event) => {
  if (event.detail.successful) warning.hidden = true;
});

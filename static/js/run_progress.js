// Polling rests while the browser is leaving. A finished run answers each poll with a redirect, which would abort the
// page that is loading, again and again if that page takes longer than the interval.
const REST_MS = 30_000; // the user may stop the navigation, and nothing tells us
let restUntil = 0;

addEventListener("beforeunload", () => (restUntil = Date.now() + REST_MS));
addEventListener("pageshow", () => (restUntil = 0));
for (const name of ["htmx:beforeRequest", "htmx:beforeOnLoad"]) {
  document.addEventListener(name, (event) => {
    if (event.target.id === "run-progress" && Date.now() < restUntil) event.preventDefault();
  });
}

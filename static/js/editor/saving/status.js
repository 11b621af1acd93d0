// Says whether the drawing is saved, and guards the ways out of the page while it is not.

import { button, byId, html } from "../dom.js";
import { resolveConflict } from "./conflict.js";

const LABELS = { saved: "Salvato", saving: "Salvataggio…", invalid: "Non salvato", offline: "Non salvato", conflict: "Non salvato" };

function explanation(editor, saver) {
  const kept = saver.stashed ? "Le modifiche restano in questo browser." : "Non chiudere la pagina: le modifiche sono solo qui.";
  if (saver.state === "invalid") return [`Il disegno non è ancora salvato: correggi quanto è segnato in rosso, o annulla. ${kept}`];
  if (saver.state === "offline") return [`${saver.reason} Riprovo da solo; puoi continuare a disegnare. ${kept}`, button("Riprova ora", () => saver.flush())];
  const resolve = button("Scegli come procedere", () => resolveConflict(editor, saver));
  return [`Un collega ha modificato l'edificio nel frattempo: le tue ultime modifiche non sono salvate. ${kept}`, resolve];
}

export function connectStatus(editor, saver) {
  const [status, banner] = [byId("editor-status"), byId("editor-banner")];
  let [previous, leavingFor] = [saver.state, null];

  saver.addEventListener("state", () => {
    const { state } = saver;
    status.textContent = LABELS[state];
    status.dataset.state = state;
    if (state === "saved") banner.replaceChildren();
    else if (state !== "saving") {
      const [text, action] = explanation(editor, saver);
      if (banner.firstChild?.textContent !== text) banner.replaceChildren(html("span", {}, text), action ?? "");
    }
    if (state === "conflict" && previous !== "conflict") resolveConflict(editor, saver);
    if (leavingFor && state === "saved") location.assign(leavingFor);
    if (state !== "saving") leavingFor = null;
    previous = state;
  });

  // A link waits for the save under way, so that the next page has the last change.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (!link || link.hash || saver.state !== "saving" || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    leavingFor = link.href;
    saver.flush();
  });
  window.addEventListener("beforeunload", (event) => {
    if (saver.state !== "saved") event.preventDefault();
  });
}

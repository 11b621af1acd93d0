// The panel of the survey drawing under the storey: uploading it, placing it, and choosing its layers.

import { button, byId, html } from "../dom.js";
import { times } from "../geometry.js";
import { Refusal } from "../model/plan.js";
import { refuseProblems } from "../saving/server.js";
import { ask } from "./ask.js";

const UNIT = { key: "unit", label: "Unità del disegno", type: "choice", choices: ({ catalogue }) => catalogue.units.map(([unit]) => [unit, unit]) };

export class Tracing {
  #saving = Promise.resolve();

  /** `records` are the building's underlays, by storey number. */
  constructor(editor, records) {
    Object.assign(this, { editor, records, store: editor.store });
    this.element = byId("editor-tracing");
    this.store.on("storey", () => editor.attempt(() => this.show()));
    byId("editor-tracing-file").addEventListener("change", ({ target }) => {
      const [file] = target.files;
      target.value = "";
      if (file) editor.attempt(() => this.#upload(file));
    });
  }

  async show() {
    const { underlay } = this.editor;
    const record = this.records[this.store.storey] ?? null;
    this.element.replaceChildren(...(record ? this.#controls(record) : []));
    try {
      await underlay.show(record);
    } catch {
      throw new Refusal("Lo sfondo di questo piano non si è caricato: ricarica la pagina.");
    }
    this.editor.redraw();
  }

  /** Changes the placement at once, and stores the changes in the order in which they were made. */
  place(changes, { fit = false } = {}) {
    const { underlay, server, view } = this.editor;
    const { record } = underlay;
    record.placement = { ...record.placement, ...changes };
    this.element.querySelector(".editor-error").hidden = record.placement.scaled;
    if (fit) view.fit(underlay.box);
    this.editor.redraw();
    const save = () => server.post(record.place_url, record.placement).then(refuseProblems);
    this.#saving = this.#saving.then(save, save);
    return this.#saving;
  }

  async #upload(file) {
    const { editor } = this;
    const { storey } = this.store;
    const megabytes = editor.catalogue.underlay_bytes / 1e6;
    if (file.size > editor.catalogue.underlay_bytes) throw new Refusal(`Il file supera il limite di ${megabytes} MB.`);
    const form = new FormData();
    form.append("file", file);
    form.append("storey", storey);
    editor.say("Caricamento dello sfondo…");
    this.records[storey] = refuseProblems(await editor.server.ask("underlays", form)).underlay;
    await this.show();
    if (this.store.storey !== storey) return;
    editor.say("");
    editor.view.fit(editor.underlay.box);
    if (this.records[storey].kind === "image") editor.use("scale");
    else await this.#confirmUnit();
  }

  async #confirmUnit() {
    const { editor } = this;
    const { size, placement } = editor.underlay.record;
    const unit = editor.catalogue.units.find(([, metres]) => metres === placement.scale)?.[0];
    const text = `Il disegno misura ${size.map((side) => side.toLocaleString("it", { maximumFractionDigits: 1 })).join(" × ")} unità.`;
    const answer = await ask(editor, { title: "Conferma l'unità del DXF", text, fields: [UNIT], values: { unit }, confirm: "Conferma" });
    if (!answer) return;
    const scale = new Map(editor.catalogue.units).get(answer.unit);
    await this.place({ scale, origin: times(placement.origin, scale / placement.scale), scaled: true }, { fit: true });
    editor.focus();
  }

  async #remove(record) {
    const { editor } = this;
    const { storey } = this.store;
    if (!(await ask(editor, { title: "Togliere lo sfondo?", text: "Quanto hai disegnato resta com'è.", fields: [], confirm: "Togli" }))) return;
    await editor.server.post(record.delete_url, {});
    delete this.records[storey];
    editor.use("select");
    await this.show();
  }

  #controls(record) {
    const { editor } = this;
    const { placement } = record;
    const fade = html("input", {
      type: "range",
      min: 0,
      max: 1,
      step: 0.1,
      value: placement.opacity,
      change: ({ target }) => editor.attempt(() => this.place({ opacity: Number(target.value) })),
    });
    const layer = (name) => {
      const change = ({ target }) => {
        const others = record.placement.hidden.filter((hidden) => hidden !== name);
        editor.attempt(() => this.place({ hidden: target.checked ? others : [...others, name] }));
      };
      return html("label", {}, html("input", { type: "checkbox", checked: !placement.hidden.includes(name), change }), name);
    };
    return [
      html("p", { class: "editor-file" }, record.name),
      html("p", { class: "editor-error", hidden: placement.scaled }, "La scala non è ancora impostata."),
      html(
        "div",
        { class: "editor-actions" },
        button("Scala con due punti", () => editor.use("scale")),
        button("Sposta", () => editor.use("shift")),
        button("Togli", () => editor.attempt(() => this.#remove(record))),
      ),
      html("label", { class: "editor-range" }, "Visibilità", fade),
      html("div", { class: "editor-layers", role: "group", "aria-label": "Layer" }, record.layers.map(layer)),
    ];
  }
}

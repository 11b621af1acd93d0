// Puts the plan editor together on its page.

import { COMMANDS, connectButtons } from "./commands.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { connectKeyboard } from "./keyboard.js";
import { citedByWorks } from "./model/edits.js";
import { fromFile } from "./model/plan.js";
import { Store } from "./model/store.js";
import { connectBars } from "./panels/bars.js";
import { Problems } from "./panels/problems.js";
import { Properties } from "./panels/properties.js";
import { Tracing } from "./panels/tracing.js";
import { WallDock } from "./panels/wall_dock.js";
import { connectPointer } from "./pointer.js";
import { Saver } from "./saving/saver.js";
import { Server } from "./saving/server.js";
import { Stash } from "./saving/stash.js";
import { connectStatus } from "./saving/status.js";
import { Axonometry } from "./solid/axonometry.js";

const { stored, urls, catalogue, underlays, owner, cited } = JSON.parse(byId("editor-data").textContent);
Object.assign(citedByWorks, cited);
const askedStorey = Number(new URLSearchParams(location.search).get("piano"));
const store = new Store(fromFile(stored.file));
const editor = new Editor({ store, server: new Server(urls), catalogue });
editor.properties = new Properties(editor);
editor.problems = new Problems(editor);
editor.axonometry = new Axonometry(editor);
editor.dock = new WallDock(editor);

const saver = new Saver(editor, new Stash(owner), stored);
connectStatus(editor, saver);
if (saver.resume()) editor.say("Ho ripreso le modifiche che non erano ancora salvate.");
else saver.look();
store.goTo(askedStorey);
editor.tracing = new Tracing(editor, underlays);
for (const connect of [connectBars, connectButtons, connectPointer, connectKeyboard]) connect(editor);

editor.use("select");
editor.measure();
editor.fit();
document.fonts.ready.then(() => editor.redraw());
await editor.attempt(() => editor.tracing.show());
if (editor.underlay.visible) editor.fit();
if (!store.plan.storeys.length) editor.attempt(() => COMMANDS.addStorey(editor));

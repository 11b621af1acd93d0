// Mouse, pen and touch on the drawing. The left button goes to the tool; the others, or Space, move the view.

const CLICK_PX = 4;

export function connectPointer(editor) {
  const { canvas, view, store } = editor;
  let [panning, spaceDown] = [null, false];

  function pixelOf(event) {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** Moves the cursor to the event. Ctrl suspends snapping, except to the centimetre. */
  function gesture(event) {
    const raw = view.toPlan(pixelOf(event));
    const free = { point: raw.map((value) => Math.round(value * 100) / 100), label: "", guides: [] };
    const snapped = editor.tool.snaps && !event.ctrlKey ? editor.snap(raw, editor.tool.anchor) : free;
    editor.cursor = { ...snapped, raw, visible: true, byKeys: false };
    return { point: snapped.point, raw, shift: event.shiftKey, alt: event.altKey };
  }

  function release(finish) {
    panning = null;
    if (editor.pressing) editor.attempt(finish);
    editor.pressing = false;
    store.tell("released");
  }

  canvas.addEventListener("pointerdown", (event) => {
    // First, so that a value being typed is applied to the selection that it was typed for.
    editor.focus();
    canvas.setPointerCapture(event.pointerId);
    if (event.button || spaceDown) panning = { last: pixelOf(event), travelled: 0 };
    else {
      editor.pressing = true;
      editor.attempt(() => editor.tool.down(gesture(event)));
    }
  });
  // The tool may have sent the focus to a field that it needs.
  canvas.addEventListener("mousedown", (event) => event.preventDefault());

  canvas.addEventListener("pointermove", (event) => {
    if (!panning) return editor.attempt(() => editor.tool.move(gesture(event)));
    const pixel = pixelOf(event);
    const [dx, dy] = [pixel[0] - panning.last[0], pixel[1] - panning.last[1]];
    panning = { last: pixel, travelled: panning.travelled + Math.hypot(dx, dy) };
    view.pan(dx, dy);
  });

  canvas.addEventListener("pointerup", (event) => {
    if (event.button === 2 && panning?.travelled < CLICK_PX) editor.attempt(() => editor.tool.cancel());
    release(() => editor.tool.up());
  });
  canvas.addEventListener("pointercancel", () => release(() => editor.tool.cancel()));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("pointerleave", () => {
    editor.cursor.visible = editor.cursor.byKeys;
    editor.redrawMarks();
  });

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      // A pinch on a touchpad arrives as a small turn of the wheel with Ctrl.
      view.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.008 : 0.0015)), pixelOf(event));
    },
    { passive: false },
  );

  for (const type of ["keydown", "keyup", "blur"]) {
    canvas.addEventListener(type, (event) => {
      if (type !== "blur" && event.key !== " ") return;
      event.preventDefault();
      spaceDown = type === "keydown";
    });
  }
}

// A box for a language. It takes an expression, a sentence, a table, a file, or the student's drawing.

import { picture } from "./diagram.js";
import { fromText } from "./machine.js";
import { fileButton, h, note, recall, remarks, scrolling, state, trouble, upload } from "./page.js";

const DRAWING = "my drawing";
export const isDrawing = (text) => text?.trim().toLowerCase() === DRAWING;
let latest = recall("drawing") ?? "";

/** The Draw tab tells of its machine, so that the other tabs can use it. */
export const setDrawing = (text) => (latest = text);

/** The drawing that these fields speak of, if any. One that came in a link wins over the editor's. */
export const drawingFor = (fields) => (Object.values(fields).some(isDrawing) ? (state().drawing ?? latest) : undefined);

/** A picture of a drawing's text, with the path of a word, which is a list of symbols. */
export function drawn(text, word) {
  const machine = fromText(text);
  return machine ? scrolling(h("figure", {}, picture(machine, word))) : "";
}

const partsOf = new WeakMap();

/** Make the box as tall as its text, and show the drawing that it names. */
export function refreshBox(box) {
  box.classList.toggle("table", box.value.includes("\n"));
  box.rows = 1;
  const line = parseFloat(getComputedStyle(box).lineHeight);
  box.rows = Math.min(Math.max(Math.floor(box.scrollHeight / line), 1), 12);
  const shown = isDrawing(box.value) && box.dataset.drawing === "shown";
  partsOf.get(box).preview.replaceChildren(shown ? drawn(drawingFor([box.value])) : "");
}

export async function openFile(box, file) {
  const { alphabet, syntax } = box.form.elements;
  const answer = await upload("file", file, { alphabet: alphabet?.value ?? "", syntax: syntax?.value ?? "" });
  if (answer.text) put(box, answer.text);
  partsOf.get(box).notices.replaceChildren(trouble(answer) ?? remarks(answer));
}

function put(box, text) {
  box.value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
  box.form.requestSubmit();
}

/** Add the buttons to the bar that has `data-for` the box. */
export function setUpBox(box) {
  const parts = { preview: h("div"), notices: h("div", { "aria-live": "polite" }) };
  const bar = box.form.querySelector(`[data-for=${box.id}]`);
  const useDrawing = () => (note({ drawing: latest }), put(box, DRAWING));
  partsOf.set(box, parts);
  if (box.dataset.drawing) bar.append(h("button", { type: "button", onclick: useDrawing }, "My drawing"));
  bar.append(fileButton("Open a file", (file) => openFile(box, file)));
  bar.after(parts.preview, parts.notices);
  box.oninput = () => (refreshBox(box), parts.notices.replaceChildren());
  box.onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || box.value.includes("\n")) return;
    event.preventDefault();
    box.form.requestSubmit();
  };
  addEventListener("hashchange", () => parts.notices.replaceChildren());
}

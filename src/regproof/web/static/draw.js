import { setDrawing } from "./boxes.js";
import { createEditor, faultsInWords } from "./editor.js";
import { fromText, wordText } from "./machine.js";
import { capital, card, clear, fill, go, h, note, recall, remember, state } from "./page.js";

export const examples = [
  { language: "binary strings that end in 01" },
  { language: "strings over {a, b} with an even number of a's" },
  { language: "binary strings that do not contain 110" },
  { language: "(ab ∪ a)*" },
];

let editor;
let opened = Promise.resolve(); // the drawing in the address is on the sheet

export function setUp(section) {
  const output = section.querySelector(".output");
  const onchange = (drawing) => {
    clear(output); // an old verdict must not stand beside a new drawing
    remember("drawing", drawing);
    setDrawing(drawing);
    if (!section.hidden) note({ drawing });
    dispatchEvent(new CustomEvent("drawn", { detail: drawing }));
  };
  editor = createEditor(section.querySelector("#editor"), { onchange, wordsKey: "words", verdict: output });
  editor.setText(recall("drawing") ?? "");
  section.querySelector("form").addEventListener("input", ({ currentTarget }) => note(Object.fromEntries(new FormData(currentTarget))));
  for (const button of section.querySelectorAll("[data-use]")) {
    const fields = { explore: { language: "my drawing" }, check: { M: "my drawing" } }[button.dataset.use];
    button.onclick = () => (go({ tab: button.dataset.use, ...fields, drawing: editor.getText() }), scrollTo(0, 0));
  }
}

export const kept = () => ({ drawing: editor.getText() });

/** A link's drawing replaces the one that the browser keeps only when it is edited, and Undo goes back. */
export function refresh(section, { drawing }) {
  if (drawing && drawing !== editor.getText()) opened = editor.setText(drawing);
  opened.then(() => {
    setDrawing(editor.getText());
    if (state().tab === "draw") note({ drawing: editor.getText() });
  });
}

function mistake(word, said) {
  const path = h("button", { type: "button", onclick: () => editor.showPath(word) }, "Show its path");
  const named = word.length ? h("b", {}, wordText(word)) : ["the empty word ", h("b", {}, "ε")];
  return h("p", {}, `Your machine ${said[0]} `, named, `, which is ${said[1]} the language. `, path);
}

function verdict(answer, machine) {
  const { extra, lacking, alphabet } = answer;
  const read = answer.lines.map((line) => h("p", { class: "quiet" }, line));
  const words = [extra, lacking].filter(Boolean).sort((a, b) => a.length - b.length);
  editor.showPath(words[0] ?? null);
  if (words.length) {
    return card("bad", "Not yet", words.map((word) => mistake(word, word === extra ? ["accepts", "not in"] : ["rejects", "in"])), read);
  }
  if (answer.verdict !== "equal") return card("open", "Undecided", `${capital(answer.reason)}.`, read);
  const same = "Your machine accepts exactly this language. That is proved for words of every length.";
  const faults = machine.kind === "dfa" ? faultsInWords({ ...machine, alphabet }) : [];
  return faults.length ? card("open", "The right language, but not a DFA yet", same, faults.join(" "), read) : card("good", "Correct", same, read);
}

export async function show(output, { language, syntax = "" }) {
  await opened;
  const drawing = editor.getText();
  if (!drawing) {
    clear(output);
    return output.append(card("plain", "Draw your machine", "Then press Compare."));
  }
  await fill(output, "compare", { language, syntax, drawing }, (answer) => verdict(answer, fromText(drawing)));
  if (output.hasChildNodes()) output.scrollIntoView({ block: "nearest" });
}

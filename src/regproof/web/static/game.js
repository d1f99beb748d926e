import { capital, card, fill, go, h } from "./page.js";
import { splitPicture } from "./split.js";

export const examples = [
  { language: "{0^n 1^n | n ≥ 0}" },
  { language: "{w | w is a palindrome}", role: "defender" },
  { language: "{0^i 1^j | i > j}" },
  { language: "(0∪1)*01", role: "defender" },
];

let playing = false; // the last action was a move, so the keyboard should stay in the game

function turn(need, fields, fault, onlengths) {
  const inputs = need.names.map((name) =>
    h("input", { name, value: fields[name] ?? "", size: name === "s" ? 24 : 5, required: "", autocomplete: "off", autocapitalize: "off" }),
  );
  const onsubmit = (event) => {
    event.preventDefault();
    playing = true;
    go({ ...fields, ...Object.fromEntries(inputs.map((input) => [input.name, input.value])) });
  };
  const oninput = () => inputs.length === 2 && onlengths(...inputs.map((input) => Number(input.value || NaN)));
  const labelled = inputs.map((input) => h("label", {}, `${input.name} = `, input));
  const form = h("form", { class: "row", onsubmit, oninput }, labelled, h("button", { class: "primary" }, "Play"));
  return card(fault ? "bad" : "plain", fault ? `${capital(fault)}. Try again.` : "Your move", need.prompt, form);
}

export async function show(output, fields) {
  await fill(output, "game", fields, ({ moves, board, need, fault, outcome }) => {
    const history = h("ol", { class: "moves" }, moves.map((move) => h("li", {}, move)));
    const drawn = h("div", {}, board.word && splitPicture(board));
    const isLegal = (x, y) => Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y > 0 && x + y <= board.p;
    const preview = (x, y) => drawn.replaceChildren(splitPicture(isLegal(x, y) ? { ...board, x, y } : board));
    if (!outcome) return [history, drawn, turn(need, fields, fault, preview)];
    const { tab, language, role, alphabet, syntax, drawing } = fields;
    const again = h("button", { onclick: () => ((playing = true), go({ tab, language, role, alphabet, syntax, drawing })) }, "Play again");
    return [history, drawn, card(outcome.you_win ? "good" : "bad", outcome.you_win ? "You win" : "I win", outcome.lines), again];
  });
  if (playing) output.querySelector("input, button")?.focus();
  playing = false;
}

// The student's page: it follows the teacher, and shows one activity at a time.

import { add, addButton, onPress } from "./elements.js";
import { mount as mountGame } from "./game.js";
import { connect } from "./post.js";

const LISTS = {
  invent: [
    "Invent a coin's flips",
    (n) => `Make up ${n} flips, as randomly as you can, with no coin and no help. ` +
      "Your verdict comes after you hand them in.",
  ],
  toss: [
    "Now toss a real coin",
    (n) => `Enter ${n} real tosses, exactly as they fall. To be quick, shake several coins, ` +
      "line them up without looking, and read them from left to right.",
  ],
};
const NAMES = { H: "Heads", T: "Tails" };
const toss = () => "HT"[crypto.getRandomValues(new Uint8Array(1))[0] & 1];
const write = (element, text) => element.textContent !== text && (element.textContent = text);

// Each activity fills `el`, and returns a function that shows what the room has said.
function list(el, activity, { flips: n }, post) {
  const [heading, task] = LISTS[activity];
  add(el, "h1", { textContent: heading });
  const work = add(el, "div");
  add(work, "p", { textContent: task(n) });
  const keys = add(add(work, "div", { className: "umm-form" }), "div", { className: "umm-keys" });
  for (const [textContent, ariaLabel] of Object.entries(NAMES)) {
    onPress(add(keys, "button", { textContent, ariaLabel }), () => edit(flips + textContent));
  }
  const counter = add(keys, "span", { className: "umm-count" });
  const count = add(counter, "b");
  add(counter, "span", { textContent: `of ${n}` });
  const tools = add(add(work, "p"), "span", { className: "tools" });
  const undo = addButton(tools, "Undo", () => edit(flips.slice(0, -1)));
  const handIn = addButton(tools, "Hand in", () => (post.send(activity, { activity, flips }), edit(flips)));
  handIn.className = "main";
  const noCoin = addButton(tools, "I have no coin: let my phone toss", () => {
    edit(flips + Array.from({ length: n }, toss).join(""));
  });
  noCoin.hidden = activity !== "toss";
  const verdict = add(el, "p", { className: "verdict", role: "status" });
  const place = add(el, "p");
  const tape = add(el, "p", { className: "flips" });
  let flips = post.kept(activity) ?? "";

  function edit(wanted) {
    const isSent = work.hidden || post.isWaiting(activity);
    if (!isSent) post.keep(activity, (flips = wanted.slice(0, n)));
    count.textContent = flips.length;
    tape.textContent = flips.replace(/.{10}/g, "$& ");
    undo.disabled = isSent || !flips;
    noCoin.disabled = flips.length === n;
    handIn.disabled = isSent || flips.length < n;
    handIn.textContent = isSent ? "Sending…" : "Hand in";
  }

  el.onkeydown = ({ key, repeat, ctrlKey, metaKey, target }) => {
    if (repeat || ctrlKey || metaKey) return;
    if (key.toUpperCase() in NAMES) edit(flips + key.toUpperCase());
    if (key === "Backspace") undo.click();
    if (key === "Enter" && target === el) handIn.click();
  };
  return ({ entries: { [activity]: entry } }) => {
    if (entry) [flips, work.hidden] = [entry.flips, true];
    write(verdict, entry?.verdict ?? "");
    write(place, entry?.place ?? "");
    edit(flips);
  };
}

function game(el, activity, { rules }, post) {
  add(el, "h1", { textContent: "Can the machine read your mind?" });
  const task = `Press H and T as randomly as you can, up to ${rules.mostPresses} times.`;
  add(el, "p", { textContent: task });
  let presses = post.kept(activity) ?? "";
  const board = mountGame(add(el, "div"), rules, (flips) => {
    post.keep(activity, (presses = flips));
    post.send(activity, { activity, flips }, { isUrgent: false });
  });
  const place = add(el, "p");
  el.querySelector(".umm-game-banner").after(place);
  place.style.minHeight = "2.5em";
  el.onfocus = () => el.querySelector(".umm-game").focus({ preventScroll: true });
  board.show(presses);
  return ({ entries: { game: entry } }) => {
    if (entry && !presses.startsWith(entry.flips)) board.show((presses = entry.flips));
    write(place, entry?.place ?? "");
  };
}

function vote(el, _activity, _settings, post, { vote: { text, options } }) {
  add(el, "h1", { textContent: text });
  const buttons = options.map((words, option) => {
    const button = addButton(el, words, () => post.send("vote", { question: text, option }));
    return Object.assign(button, { className: "option" });
  });
  const verdict = add(el, "p", { role: "status" });
  return ({ vote: { mine, right, reason } }) => {
    const isOver = right !== undefined;
    buttons.forEach((button, option) => {
      button.setAttribute("aria-pressed", option === mine);
      button.dataset.right = option === right;
      button.disabled = isOver;
    });
    const outcome = mine === right ? "You were right." : `The answer is “${options[right]}”.`;
    const waiting = mine === null ? "Pick one." : "Your vote is in. You may still change it.";
    write(verdict, isOver ? `${outcome} ${reason}` : waiting);
  };
}

export function start(settings) {
  const part = (id) => document.getElementById(id);
  let shown, update;
  const post = connect(settings.code, {
    onTrouble: (words) => write(part("trouble"), words),
    onState(state) {
      write(part("label"), `You are ${state.label}`);
      const wanted = state.vote?.text ?? state.activity;
      if (shown !== wanted) {
        shown = wanted;
        part("activity").replaceChildren();
        const el = add(part("activity"), "section", { tabIndex: -1 });
        update = ({ game, vote }[state.activity] ?? list)(el, state.activity, settings, post, state);
        el.focus({ preventScroll: true });
        onclick = ({ target }) => target.closest("button:enabled") || el.focus({ preventScroll: true });
        scrollTo(0, 0);
      }
      update(state);
    },
  });
}

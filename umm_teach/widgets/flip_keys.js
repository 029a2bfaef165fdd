// Keys for H and T, with a count and an undo, over a box to type or paste in (see as_widget.js).
// An example is only on show: the reader's own list waits behind it, and the keys add to that.

import { add, addButton, addCopyButton, addField, keepKeys } from "./elements.js";
import { onPress, verbatim } from "./elements.js";

const NAMES = { H: "Heads", T: "Tails" };
const SPACING = /[\s,;]/g;

export function mount(el, { label, examples }, change) {
  const form = add(el, "div", { className: "umm-form" });
  const keys = add(form, "div", { className: "umm-keys" });
  for (const [textContent, ariaLabel] of Object.entries(NAMES)) {
    onPress(add(keys, "button", { textContent, ariaLabel }), () => press(textContent));
  }
  const counter = add(keys, "span", { className: "umm-count" });
  const [count, unit] = [add(counter, "b"), add(counter, "span")];
  const tools = add(form, "div", { className: "umm-form umm-tools" });
  const undo = addButton(tools, "Undo", () => enter(earlier.pop() ?? own.trimEnd().slice(0, -1)));
  const clear = addButton(tools, "Clear", () => edit(""));
  const copy = addCopyButton(tools, "Copy my flips", () => own);
  const back = addButton(tools, "Back to my flips", () => enter(own));
  const box = verbatim(addField(form, label, "textarea", { rows: 2 }));
  const earlier = [];
  let own = "";

  function show(flips) {
    const isExample = examples.includes(flips);
    if (!isExample) own = flips;
    if (box.value !== flips) {
      box.value = flips;
      box.scrollTop = box.scrollHeight;
    }
    const n = own.replace(SPACING, "").length;
    count.textContent = n.toLocaleString("en-US");
    unit.textContent = `${n === 1 ? "flip" : "flips"} of yours`;
    undo.disabled = box.readOnly || (!own && !earlier.length);
    clear.disabled = box.readOnly || !flips;
    copy.disabled = !own;
    back.hidden = !isExample || !own;
  }

  function enter(flips) {
    show(flips);
    change(flips);
  }

  function edit(flips) {
    earlier.push(own);
    enter(flips);
  }

  // A list that is written in digits goes on in digits.
  function press(key) {
    if (!box.readOnly) edit(own + (/^\s*\d/.test(own) ? "TH".indexOf(key) : key));
  }

  function limit(values) {
    box.readOnly = Boolean(values);
    for (const key of keys.querySelectorAll("button")) key.disabled = box.readOnly;
    show(box.value);
  }

  box.onfocus = () => examples.includes(box.value) && box.select(); // so that typing replaces it
  box.oninput = () => edit(box.value);
  keepKeys(form, (event) => {
    const key = event.key.toUpperCase();
    if (event.target === box || event.repeat) return;
    if (key in NAMES) press(key);
    if (key === "BACKSPACE") undo.click();
  });
  return { show, limit };
}

// What the reader has written, kept in this browser. Each piece is a record of its own,
// { format, value }, so that two open chapters never overwrite each other.

import { add } from "./elements.js";

const FORMAT = 1;
const PREFIX = "umm_teach:";
let warning;

function record(name) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name));
  } catch {
    return null; // storage is turned off, or the record is not ours
  }
}

// Every value is text.
export function recall(name) {
  const found = record(name);
  return found?.format === FORMAT && typeof found.value === "string" ? found.value : undefined;
}

function warn(reason) {
  warning ??= add(document.body, "div", { className: "umm-unsaved", role: "alert" });
  warning.textContent = `Your work is not being kept, because ${reason}. Download your notebook, at the foot of the chapter, before you leave this page.`;
  add(warning, "button", { textContent: "Close", onclick: () => (warning.hidden = true) });
}

// With no value, forgets.
export function keep(name, value, { quietly = false } = {}) {
  if (record(name)?.format > FORMAT) {
    return quietly || warn("a newer edition of this book has saved work here");
  }
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, JSON.stringify({ format: FORMAT, value }));
  } catch {
    if (!quietly) warn("this browser's storage is full or turned off");
  }
}

export function whenKeptElsewhere(name, listener) {
  addEventListener("storage", ({ key }) => key === PREFIX + name && listener(recall(name)));
}

// A box for Python. It is a plain textarea, which a phone's keyboard and a screen reader know best.

import { add, verbatim } from "./elements.js";

const INDENT = "    ";

export function addEditor(parent, label, run) {
  const box = verbatim(add(parent, "textarea", { className: "umm-editor", ariaLabel: label }));
  box.wrap = "off";
  const lineSoFar = () => box.value.slice(0, box.selectionStart).split("\n").at(-1);
  const insert = (text) => document.execCommand("insertText", false, text); // so that undo works
  const fit = () => (box.rows = box.value.split("\n").length + 1);

  // Android's keyboards name no keys, so a new line is known by its input.
  box.onbeforeinput = (event) => {
    const line = lineSoFar();
    const indent = line.match(/^ */)[0] + (/:\s*$/.test(line) ? INDENT : "");
    if (event.inputType !== "insertLineBreak" || !indent) return;
    event.preventDefault();
    insert(`\n${indent}`);
  };
  box.onkeydown = (event) => {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    if (key === "Enter" && (shiftKey || ctrlKey || metaKey)) {
      event.preventDefault();
      run();
    }
  };
  box.addEventListener("input", fit);
  return { box, write: (code) => ((box.value = code), fit()) };
}

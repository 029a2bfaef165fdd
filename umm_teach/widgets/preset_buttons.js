// A button for each preset. The kernel moves the controls, and says which preset they match.

import { keepKeys } from "./elements.js";

export function render({ model, el }) {
  const row = el.appendChild(document.createElement("div"));
  row.className = "umm-presets";
  row.setAttribute("role", "group");
  row.setAttribute("aria-label", "Presets");
  keepKeys(row);

  const names = model.get("names");
  const buttons = names.map((name) => {
    const button = row.appendChild(document.createElement("button"));
    button.textContent = name;
    button.onclick = () => model.send(name);
    return button;
  });

  function mark() {
    buttons.forEach((button, place) => {
      button.setAttribute("aria-pressed", names[place] === model.get("active"));
    });
  }
  model.on("change:active", mark);
  mark();
}

// A row of buttons, one for each item of a short sequence. A click moves to the next symbol.

import { add, addButton } from "./elements.js";

export function mount(el, { label, symbols }, change) {
  const row = add(el, "div", { className: "umm-bits", role: "group", ariaLabel: label });
  add(row, "span", { textContent: label });
  const buttons = [];
  let items;

  const advanced = (place) =>
    items.map((symbol, k) => (k === place ? (Number(symbol) + 1) % symbols : symbol)).join("");

  function advance(place) {
    const value = advanced(place);
    show(value);
    change(value);
  }

  function limit(values) {
    buttons.forEach((button, k) => (button.disabled = values?.includes(advanced(k)) === false));
  }

  function show(value) {
    items = [...value];
    for (const spare of buttons.splice(items.length)) spare.remove(); // a preset may be shorter
    items.forEach((symbol, place) => {
      buttons[place] ??= addButton(row, "", () => advance(place));
      buttons[place].textContent = buttons[place].dataset.symbol = symbol;
      buttons[place].setAttribute("aria-label", `Item ${place + 1} is ${symbol}`);
    });
  }
  return { show, limit };
}

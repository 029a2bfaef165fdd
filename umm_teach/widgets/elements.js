// What the inputs are built from.

const SLIP_PX = 12;

// The next larger of `numbers`, or else the smallest.
export function following(numbers, number) {
  const larger = numbers.filter((other) => other > number);
  return Math.min(...(larger.length ? larger : numbers));
}

export function add(parent, tag, properties = {}) {
  return Object.assign(parent.appendChild(document.createElement(tag)), properties);
}

export function addButton(parent, textContent, onclick) {
  return add(parent, "button", { type: "button", textContent, onclick });
}

export function addField(parent, label, tag, properties) {
  const line = add(parent, "label", { className: `umm-field umm-field-${tag}` });
  add(line, "span", { textContent: label });
  const field = add(line, tag, properties);
  field.setAttribute("aria-label", label); // or its name would include its value
  return field;
}

// A phone must not correct or capitalise what is typed here.
export function verbatim(field) {
  for (const help of ["autocapitalize", "autocomplete", "autocorrect"]) {
    field.setAttribute(help, "off");
  }
  return Object.assign(field, { spellcheck: false });
}

// A slider over the places 0 to `last`. Returns it, and a function that shows a place in words.
export function addTrack(parent, label, last, choose) {
  const track = addField(parent, label, "input", { type: "range", max: last });
  const readout = add(track.parentElement, "span", { className: "umm-readout" });
  track.oninput = () => choose(track.valueAsNumber);
  const show = (place, words) => {
    track.value = place;
    track.setAttribute("aria-valuetext", (readout.textContent = words));
  };
  return [track, show];
}

// Two thumbs that overlap make no clicks, so each pointer counts as it lifts. One that has
// travelled, or that the browser has taken for a scroll, does not count.
export function onPress(key, press) {
  const starts = new Map();
  key.style.touchAction = "pan-y";
  key.onpointerdown = (event) => event.button === 0 && starts.set(event.pointerId, event);
  key.onpointercancel = key.onpointerleave = (event) => starts.delete(event.pointerId);
  key.onpointerup = ({ pointerId, pointerType, screenY }) => {
    const start = starts.get(pointerId);
    starts.delete(pointerId);
    if (start && (pointerType === "mouse" || Math.abs(screenY - start.screenY) < SLIP_PX)) press();
  };
  key.onclick = (event) => event.detail === 0 && !event.pointerType && press(); // Space or Enter
}

// Lab treats a plain key as a command, so that a stray X would cut the cell. Ctrl+S must get by.
export function keepKeys(element, hear = () => {}) {
  element.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.stopPropagation();
    hear(event);
  };
}

// A page on plain http has no navigator.clipboard, so this copies from a box.
export function addCopyButton(parent, words, text) {
  const button = addButton(parent, words, () => {
    const box = add(parent, "textarea", { value: text(), readOnly: true });
    box.style = "position: fixed; top: 0; opacity: 0";
    box.select();
    button.textContent = document.execCommand("copy") ? "Copied" : "Could not copy";
    box.remove();
    button.focus({ preventScroll: true });
    setTimeout(() => (button.textContent = words), 1500);
  });
  return button;
}

// The input of each kind of control, by the name that kit/controls.py gives it. Those that
// Jupyter takes from ipywidgets are written here. as_widget.js says what an input must do.

import { mount as bit_buttons } from "./bit_buttons.js";
import { mount as data_form } from "./data_form.js";
import { mount as dealer } from "./dealer.js";
import { add, addButton, addField, addTrack, following, verbatim } from "./elements.js";
import { mount as flip_keys } from "./flip_keys.js";
import { mount as game } from "./game.js";

const addForm = (el) => add(el, "div", { className: "umm-form" });

// `all` are [value, words], in order. They are evenly spaced on the track, whatever their values.
function steps(el, { label, steps: all }, change) {
  let [offered, current] = [all];
  const choose = (value) => (show(value), change(value));
  const [track, showPlace] = addTrack(addForm(el), label, 0, (place) => choose(offered[place][0]));

  function show(value) {
    current = value;
    const distances = offered.map(([step]) => Math.abs(step - value));
    const place = distances.indexOf(Math.min(...distances));
    track.max = offered.length - 1;
    track.disabled = offered.length < 2;
    showPlace(place, offered[place][0] === value ? offered[place][1] : `${value}`);
  }

  function limit(values) {
    offered = all.filter(([step]) => !values || step === current || values.includes(step));
    if (!offered.length) offered = all;
    show(current);
  }
  return { show, limit };
}

function slider(el, { label, low, high, step }, change) {
  const decimals = Math.max(...[low, step].map((x) => `${x}`.split(".")[1]?.length ?? 0));
  const all = Array.from({ length: Math.floor((high - low) / step + 1e-9) + 1 }, (_, place) => {
    const words = (low + place * step).toFixed(decimals);
    return [Number(words) || 0, words.replace(/^-(?=[0.]+$)/, "")];
  });
  const input = steps(el, { label, steps: all }, change);

  // A thumb cannot hit one step in a hundred, so the readout takes a typed number, as in Jupyter.
  const [track, readout] = el.querySelectorAll("input, .umm-readout");
  const box = add(readout.parentElement, "input", { type: "number", className: "umm-readout" });
  Object.assign(box, { min: low, max: high, step, ariaLabel: `${label}, as a number` });
  readout.hidden = true;
  const copyReadout = () => (box.value = readout.textContent);
  track.addEventListener("input", copyReadout);
  box.onchange = () => {
    const place = Math.max(0, Math.min(all.length - 1, Math.round((box.value - low) / step)));
    if (box.value) (input.show(all[place][0]), change(all[place][0]));
    copyReadout();
  };
  return {
    show: (value) => (input.show(value), copyReadout()),
    limit: (values) => (input.limit(values), (box.readOnly = Boolean(values))),
  };
}

function menu(el, { label, options }, change) {
  const select = addField(addForm(el), label, "select", { onchange: () => change(select.value) });
  select.append(...options.map((words) => new Option(words, words)));
  return {
    show: (words) => (select.value = words),
    limit(values) {
      for (const option of select.options) option.disabled = values?.includes(option.value) === false;
    },
  };
}

function seed(el, { label, largest }, change) {
  let current, offered;
  const form = addForm(el);
  const box = addField(form, label, "input", { type: "number", min: 0, max: largest });
  const show = (value) => (box.value = current = value);
  const choose = (value) => (show(value), change(value));
  box.onchange = () => choose(Math.max(0, Math.min(largest, Math.round(box.value || current))));
  const again = addButton(form, "Draw again", () =>
    choose(offered ? following(offered, current) : (current + 1) % (largest + 1)),
  );

  function limit(values) {
    [offered, box.readOnly] = [values, Boolean(values)];
    again.disabled = values?.every((value) => value === current) ?? false;
  }
  return { show, limit };
}

function text(el, { label, lines }, change) {
  const box = verbatim(addField(addForm(el), label, "textarea", { rows: Math.max(2, lines) }));
  box.oninput = () => change(box.value);
  return {
    show: (value) => (box.value = value),
    limit: (values) => (box.readOnly = Boolean(values)),
  };
}

export const INPUTS = {
  ...{ slider, steps, menu, seed, text },
  ...{ bit_buttons, data_form, dealer, flip_keys, game },
};

// A panel's chart, drawn by the notebook's own live_chart.js and fitted to the page.

import { add } from "./elements.js";
import { load } from "./files.js";
import { render } from "./live_chart.js";
import { embedNarrow, LEAST_SCALE } from "./narrow.js";

const NARROW_PX = 700; // below this, shrinking a whole chart would make its text too small

// As much of a widget's model as the notebook's scripts use.
export function plainModel(state, send) {
  const listeners = {};
  return {
    get: (name) => state[name],
    on: (event, listener) => (listeners[event] = listener),
    send,
    update(changes) {
      Object.assign(state, changes);
      for (const name in changes) listeners[`change:${name}`]?.();
    },
  };
}

const roomIn = (view) => Math.min(NARROW_PX, view.clientWidth || NARROW_PX);

export async function loadLayout(name) {
  const [vegaEmbed, layout] = await Promise.all([load(BUILD.vega), name && load(BUILD.layouts[name])]);
  const embed = (el, spec, options) => {
    const room = roomIn(el.closest(".umm-view"));
    if (room < NARROW_PX) return embedNarrow(vegaEmbed, el, spec, options, room);
    return vegaEmbed(el, spec, options);
  };
  globalThis.ummTeachVega ??= Promise.resolve({ vegaEmbed: embed });
  return layout;
}

// Returns a function that draws a frame in `view`, and resolves once that one or a newer is drawn.
export function chartIn(view) {
  const state = {};
  const model = plainModel(state);
  const waiting = [];
  let el, remove, note, room;

  function mount() {
    remove?.();
    el?.remove();
    room = roomIn(view);
    el = add(view, "div");
    remove = render({ model, el });
    note = add(el, "div", { className: "umm-note" });
    const [chart, caption] = el.querySelectorAll(".umm-chart, .umm-caption");
    // A stacked chart is tall, so what it says must come first, within sight of the controls.
    if (room < NARROW_PX) chart.before(caption, note);
  }

  // A chart may shrink until its text is 11 pixels high. What is still too wide scrolls.
  function keepLegible() {
    const chart = el.querySelector(".umm-chart");
    const svg = chart.querySelector(":scope > svg");
    if (!svg) return;
    const least = Math.ceil(svg.getAttribute("width") * LEAST_SCALE);
    const scrolls = least > room && room < NARROW_PX;
    svg.style.minWidth = scrolls ? `${least}px` : "";
    if (scrolls) chart.tabIndex = 0;
    const isStacked = room < NARROW_PX && state.layout_spec?.includes('"hconcat"');
    const prose = view.closest("section")?.querySelectorAll(":scope > :is(p, ol, ul)") ?? [];
    const namesSides = [...prose].some(({ textContent }) => /\bthe (left|right)\b/i.test(textContent));
    note.textContent = [
      scrolls && "↔ Swipe the chart sideways to see all of it.",
      isStacked && namesSides && "Here the left-hand chart comes first, and the right-hand one below it.",
    ].filter(Boolean).join(" ");
  }

  view.addEventListener("umm-drawn", () => {
    keepLegible();
    for (const done of waiting.splice(0)) done();
  });
  new ResizeObserver(() => el && room !== roomIn(view) && requestAnimationFrame(mount)).observe(view);

  let count = 0;
  return (frame, layout = state.layout_spec) =>
    new Promise((done) => {
      waiting.push(done);
      model.update({ layout_spec: layout, frame: JSON.stringify({ ...frame, count: count++ }) });
      if (!el) mount();
    });
}

// A panel in the book. A position is drawn from a stored frame if there is one, and by Python if
// not. Where Python cannot run, each control offers only the moves that have a frame.

import { chartIn, loadLayout, plainModel } from "./chart.js";
import { add, addButton } from "./elements.js";
import { same, storedFrame, storedMoves } from "./frames.js";
import { INPUTS } from "./inputs.js";
import { addObstacleNotice, addWaitNotice, whenObstacleChanges } from "./notices.js";
import { render as renderPresets } from "./preset_buttons.js";
import { ask, NoPython, python } from "./python.js";
import { keep, recall } from "./store.js";

const NEAR = { rootMargin: "300px" };
const PATIENCE_MS = 250; // an answer that is this quick needs no notice
const TYPED = ["text", "flip_keys", "game"];
const LIMITS =
  "So the controls offer only the positions that were computed in advance, and take no typing.";

const keyOf = (panel, control) => `panel:${panel}:${control}`;

// What the reader has typed or played in a panel, by control.
export function typedInto({ name, controls }) {
  const typed = Object.keys(controls).filter((control) => TYPED.includes(controls[control].input));
  const kept = typed.map((control) => [control, recall(keyOf(name, control))]);
  return Object.fromEntries(kept.filter(([, text]) => text));
}

// `description` is from in_page/panels.py. A `picture` shows the opening until the chart is drawn.
export function mountPanel(parent, description, { picture, typed = {} } = {}) {
  const { name, title, controls, opening, presets, isDrawn, frames: files = [] } = description;
  const panel = add(parent, "div", { role: "group", ariaLabel: title });
  panel.className = "umm-panel tex2jax_ignore mathjax_ignore";
  let position = { ...opening, ...typed };

  const buttons = plainModel({ names: presets.map(([preset]) => preset) }, (preset) =>
    jump(new Map(presets).get(preset)),
  );
  if (presets.length) renderPresets({ model: buttons, el: panel });
  const rows = add(panel, "div", { className: "umm-inputs" });
  const inputs = Object.entries(controls).map(([control, settings]) => {
    const row = add(rows, "div", { className: `umm-input-${settings.input}` });
    const input = INPUTS[settings.input](row, settings, (value) => {
      position = { ...position, [control]: value };
      if (TYPED.includes(settings.input)) keep(keyOf(name, control), value);
      const restarted = inputs.find(([other]) => controls[other].restartsOn?.includes(control));
      if (restarted) restarted[1].restart();
      else if (!isDrawn) update();
    });
    input.show(position[control]);
    return [control, input];
  });
  if (isDrawn) return picture?.remove();

  const failure = add(panel, "div", { className: "umm-error", role: "alert" });
  const stage = add(panel, "div", { className: "umm-stage" });
  const view = add(stage, "div", { className: "umm-view umm-waiting" });
  if (picture) view.append(picture);
  const [draw, showWait] = [chartIn(view), addWaitNotice(stage)];
  addObstacleNotice(panel, LIMITS);
  let shown = opening; // the position of the chart, or of the picture
  let turn = 0;
  let drawnTurn = 0;
  let request, timer, isAsking;

  function jump(to) {
    position = to;
    for (const [control, input] of inputs) input.show(position[control]);
    update();
  }

  function markPreset() {
    buttons.update({ active: presets.find(([, at]) => same(at, position))?.[0] });
  }

  function setStale(isStale) {
    timer = clearTimeout(timer);
    view.classList.toggle("umm-behind", isStale);
    view.ariaBusy = isStale;
    showWait(isStale && (isAsking ? "Computing…" : "Loading…"), isAsking);
  }

  // A chart that does not match the controls is hidden: at once if a download must come first.
  function expectChart() {
    if (same(shown, position)) return setStale(false);
    const isLong = view.matches(".umm-waiting, .umm-behind") || (isAsking && !python.isReady);
    if (isLong) setStale(true);
    else timer ??= setTimeout(setStale, PATIENCE_MS, true);
  }

  async function frameFor(wanted, drop) {
    const stored = await storedFrame(files, wanted).catch((problem) => {
      if (!python.isReady) throw problem;
    });
    if (stored) return stored;
    drop.throwIfAborted();
    isAsking = true;
    expectChart();
    try {
      return await ask(["draw", name, wanted], { drop });
    } catch (problem) {
      if (!(problem instanceof NoPython)) throw problem;
      return { error: "This position needs Python, which cannot run here.", isOutOfReach: true };
    }
  }

  async function limitMoves() {
    const wanted = position;
    panel.dataset.limited = false;
    const moves = python.obstacle && (await storedMoves(files, wanted).catch(() => ({})));
    if (wanted !== position) return;
    for (const [control, input] of inputs) input.limit(moves ? (moves[control] ?? []) : null);
    panel.dataset.limited = Boolean(moves);
  }

  function explain(words, button, action) {
    failure.textContent = `${words} `;
    addButton(failure, button, action);
  }

  async function update() {
    const [wanted, mine] = [position, ++turn];
    request?.abort();
    request = new AbortController();
    isAsking = false;
    markPreset();
    expectChart();
    if (python.obstacle) limitMoves();
    try {
      if (description.layout) loadLayout(description.layout).catch(() => null); // a head start
      const frame = await frameFor(wanted, request.signal);
      const layout = await loadLayout(frame.layout);
      // During a drag an overtaken frame is still worth drawing, unless it comes late.
      if (mine < drawnTurn || (mine < turn && view.matches(".umm-behind"))) return;
      drawnTurn = mine;
      failure.textContent = "";
      for (const [control, input] of inputs) {
        if (frame.offers?.[control]) input.offer(frame.offers[control]);
      }
      if (frame.isOutOfReach) explain(frame.error, "Go back to the start", () => jump(opening));
      await draw(frame.isOutOfReach ? { error: " " } : frame, layout);
      shown = wanted;
      picture?.remove();
      view.classList.remove("umm-waiting");
      timer = clearTimeout(timer);
      expectChart();
    } catch (problem) {
      if (mine < turn) return;
      setStale(!same(shown, position));
      showWait();
      explain(`This panel did not load: ${problem.message}.`, "Try again", update);
    }
  }

  markPreset();
  expectChart();
  whenObstacleChanges(() => turn && (limitMoves(), python.obstacle || update()));
  const whenNear = new IntersectionObserver((seen) => {
    if (!seen.at(-1).isIntersecting) return;
    whenNear.disconnect();
    if (!turn) update();
  }, NEAR);
  whenNear.observe(panel);
}

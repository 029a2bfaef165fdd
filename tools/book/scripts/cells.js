// A chapter's code cells: each can be edited and run, and an exercise can be checked.

import { addEditor } from "./editor.js";
import { add, addButton } from "./elements.js";
import { addObstacleNotice, addWaitNotice, whenObstacleChanges } from "./notices.js";
import { mountPanel, typedInto } from "./panel.js";
import { ask, NoPython, python, warmUp } from "./python.js";
import { keep, recall, whenKeptElsewhere } from "./store.js";

// In the order of the page. Each has its `key`, its `original` and present `code`, and its `name`.
export const cells = [];

// What a cell does for those below it. A last line that only shows something is left out.
function definitions({ name, code, original, defines, wasStopped }) {
  return [name, wasStopped ? "" : code === original ? defines : code];
}

// Returns the output. `onCell` hears of each cell as its turn comes.
async function execute(cell, stop, onCell) {
  const above = [];
  await ask(["start"], { stop });
  for (const earlier of cells.slice(0, cells.indexOf(cell))) {
    if (!definitions(earlier)[1]) continue;
    above.push(definitions(earlier));
    onCell(earlier);
    await ask(["prepare", above], { stop });
  }
  onCell(cell);
  const code = [cell.code, cell.check].filter(Boolean).join("\n");
  return ask(["run", [...above, [cell.name, code]]], { stop });
}

function showOutput(area, cell, { printed, text, status, table, panel, error }) {
  area.replaceChildren();
  const write = (words, kind) => words && add(area, "pre", { textContent: words, className: kind });
  write(printed, "umm-printed");
  write(text, status ? `umm-feedback umm-${status}` : "umm-printed");
  write(error, "umm-traceback");
  if (table) add(area, "div", { innerHTML: table, className: "umm-table" }); // kit/table.py escapes
  if (panel) {
    const stored = panel.name === cell.panel?.name ? cell.panel : {};
    const typed = cell.code === cell.original ? typedInto(panel) : {};
    mountPanel(area, { ...stored, ...panel }, { typed });
  }
  if (!area.children.length) write("Done. This cell shows nothing.", "umm-printed umm-quiet");
  area.ariaLive = panel ? "off" : "polite";
}

function stoppedWords(cell, running) {
  if (!running) return "Stopped.";
  const where = running === cell ? "" : ` while it ran the code of ${running.name}, above`;
  return `Stopped${where}. Other cells will do without that code until you change it or run it.`;
}

// `element` is as myst-nb writes it. `cell` is from cells.py, or is the reader's own.
export function mountCell(element, cell, place = cells.length) {
  cells.splice(place, 0, cell);
  const part = (className) => element.querySelector(`.${className}`) ?? add(element, "div", { className });
  const [input, area] = [part("cell_input"), part("cell_output")];
  const listing = input.firstElementChild;
  const { box, write } = addEditor(input, `The code of ${cell.name}`, run);
  if (cell.check) add(input, "pre", { className: "umm-check", textContent: cell.check });
  const bar = add(element, "div", { className: "umm-bar" });
  input.after(bar);
  const go = addButton(bar, cell.check ? "Check" : "Run", run);
  const halt = addButton(bar, "Stop", () => running.abort());
  const edit = addButton(bar, "Edit", () => (open(), box.focus()));
  const reset = addButton(bar, "Reset", () => {
    const next = cell.code === cell.original ? discarded : cell.original;
    discarded = cell.code;
    write(next);
    box.oninput();
  });
  const more = addButton(bar, "New cell", () => addOwnCell().focus());
  const showWait = addWaitNotice(bar);
  if (cell.check) addObstacleNotice(bar, "You can still write your answer, and download the notebook.");
  element.classList.toggle("umm-exercise", Boolean(cell.check));
  let running, discarded, ownCell;

  function showButtons() {
    const isEdited = cell.code !== cell.original;
    go.hidden = Boolean(running || python.obstacle);
    halt.hidden = !running;
    edit.hidden = !box.hidden || Boolean(python.obstacle);
    more.hidden = Boolean(ownCell || python.obstacle);
    reset.hidden = !isEdited && discarded === undefined;
    reset.textContent = isEdited ? "Reset" : "Bring back my code";
  }

  function open() {
    listing?.remove();
    box.hidden = false;
    showButtons();
  }

  function take(code = cell.original) {
    [cell.code, cell.wasStopped] = [code, false];
    write(code);
    if (cell.check || !listing || code !== cell.original) open();
    showButtons();
  }

  // An output of other code is dimmed. A panel is not, since it shows its own position.
  const markOutdated = () => area.classList.toggle("umm-outdated", !area.querySelector(".umm-panel"));

  box.oninput = () => {
    [cell.code, cell.wasStopped] = [box.value, false];
    keep(cell.key, cell.code === cell.original ? undefined : cell.code);
    markOutdated();
    showButtons();
    if (!python.isReady) warmUp();
  };

  async function run() {
    if (running || python.obstacle) return;
    const { code } = cell;
    let inTurn, output;
    running = new AbortController();
    showWait("Running…", true);
    showButtons();
    try {
      cell.wasStopped = false;
      output = await execute(cell, running.signal, (its) => (inTurn = its));
    } catch (problem) {
      if (inTurn) inTurn.wasStopped = true;
      const cause = problem instanceof NoPython && `Python cannot run here, because ${python.obstacle}.`;
      output = { error: running.signal.aborted ? stoppedWords(cell, inTurn) : cause || problem.message };
    }
    const hadFocus = bar.contains(document.activeElement) || document.activeElement === document.body;
    running = undefined;
    showWait();
    showButtons();
    if (hadFocus) go.focus({ preventScroll: true });
    showOutput(area, cell, output);
    area.classList.remove("umm-outdated");
    if (code !== cell.code) markOutdated();
  }

  function addOwnCell() {
    ownCell = Object.assign(document.createElement("div"), { className: "cell docutils container" });
    element.after(ownCell);
    const own = { key: `${cell.key}+`, name: `${cell.name}+`, original: "", after: cell };
    showButtons();
    return mountCell(ownCell, own, cells.indexOf(cell) + 1);
  }

  box.hidden = true;
  take(recall(cell.key));
  if (cell.panel) {
    const picture = area.querySelector("img");
    area.replaceChildren();
    mountPanel(area, cell.panel, { picture, typed: typedInto(cell.panel) });
  }
  if (cell.code !== cell.original) markOutdated();
  if (hasKeptCellAfter(cell.key)) addOwnCell();
  whenKeptElsewhere(cell.key, (code) => (take(code), markOutdated()));
  whenObstacleChanges(showButtons);
  return box;
}

// An emptied cell of the reader's must not hide those that follow it.
const hasKeptCellAfter = (key) =>
  Array.from({ length: 20 }, (_, more) => recall(`${key}+${"+".repeat(more)}`)).some(Boolean);

// What a panel or a cell says while it waits for Python, and where Python cannot run.

import { add, addButton } from "./elements.js";
import { progress, progressInWords, python, tryAgain, watchPython } from "./python.js";

// Returns a function that shows `words`, or nothing. While Python loads, its progress shows instead.
export function addWaitNotice(parent) {
  const notice = add(parent, "div", { className: "umm-wait", hidden: true });
  const [text, bar] = [add(notice, "span"), add(notice, "progress", { ariaLabel: "Python" })];
  let words, isForPython;
  function update() {
    const loading = isForPython && progressInWords();
    [notice.hidden, bar.hidden] = [!words, !loading];
    [text.textContent, bar.value] = [loading || words || "", progress() || 0];
  }
  watchPython(() => words && update());
  return (...state) => (([words, isForPython] = state), update());
}

export function addObstacleNotice(parent, consequence) {
  const notice = add(parent, "div", { className: "umm-note", role: "status" });
  function update() {
    const { obstacle, mayPass } = python;
    notice.textContent = obstacle ? `Python cannot run here, because ${obstacle}. ${consequence} ` : "";
    if (obstacle && mayPass) addButton(notice, "Try again", tryAgain);
  }
  whenObstacleChanges(update);
  update();
}

export function whenObstacleChanges(listener) {
  let { obstacle } = python;
  watchPython(() => obstacle !== python.obstacle && (({ obstacle } = python), listener()));
}

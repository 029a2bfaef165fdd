// "Download my notebook": the chapter as homework.py lays it out, with the reader's code in it.

import { cells } from "./cells.js";
import { add, addButton } from "./elements.js";
import { load } from "./files.js";
import { typedInto } from "./panel.js";

// What was typed into a panel goes into its call.
function codeOf({ code, original, panel }) {
  const typed = Object.entries(panel && code === original ? typedInto(panel) : {});
  const values = typed.map(([control, text]) => `${control}=${JSON.stringify(text)}`);
  return values.length ? code.replace(/\(\)$/, () => `(${values.join(", ")})`) : code;
}

async function notebook(file) {
  const copy = JSON.parse(await load(file));
  const places = copy.cells.slice();
  let last;
  for (const [number, cell] of cells.entries()) {
    if (!cell.after) {
      places[cell.place].source = codeOf(cell);
      last = places[cell.place + Boolean(cell.check)];
    } else if (cell.code) {
      const own = { cell_type: "code", id: `own-${number}`, metadata: {}, source: cell.code };
      copy.cells.splice(copy.cells.indexOf(last) + 1, 0, (last = own));
      Object.assign(own, { execution_count: null, outputs: [] });
    }
  }
  return JSON.stringify(copy, null, 1);
}

export function addDownload(parent, { file, name }) {
  const box = add(parent, "div", { className: "umm-download" });
  addButton(box, "Download my notebook", async () => {
    try {
      const content = new Blob([await notebook(file)], { type: "application/x-ipynb+json" });
      const link = add(box, "a", { download: name, href: URL.createObjectURL(content) });
      link.click();
      link.remove();
      failure.textContent = "";
    } catch (problem) {
      failure.textContent = `The notebook could not be made: ${problem.message}. Try again.`;
    }
  });
  add(box, "p").textContent =
    "Your answers are kept in this browser alone. The notebook has them too, to hand in or to " +
    "open in JupyterLab.";
  const failure = add(box, "div", { className: "umm-error", role: "alert" });
}

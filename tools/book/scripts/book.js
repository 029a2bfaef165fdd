// Brings a page of the book to life.

import { mountCell } from "./cells.js";
import { addDownload } from "./download.js";
import { mountPanel, typedInto } from "./panel.js";
import { isCached, warmUp } from "./python.js";
import { tuneSearch } from "./search.js";

const WARM_AFTER_MS = 1000;

function mountChapter(marker) {
  const { cells, notebook } = JSON.parse(marker.dataset.ummChapter); // from cells.py
  document.body.classList.add("umm-chapter");
  document.querySelectorAll("article .cell").forEach((element, place) => {
    const { panel } = cells[place];
    if (notebook) return mountCell(element, cells[place]);
    const picture = element.querySelector("img");
    element.replaceChildren();
    mountPanel(element, panel, { picture, typed: typedInto(panel) });
  });
  if (notebook) addDownload(marker.parentElement, notebook);

  // A reader who has used Python will use it again, and it costs no download.
  const panel = cells.find((cell) => cell.panel)?.panel;
  if (isCached()) setTimeout(warmUp, WARM_AFTER_MS, panel && ["load", panel.name]);
}

// What is too wide for the screen scrolls, and book.css says so.
function markWhatScrolls() {
  // To measure a folded formula, or to measure between changes, would lay the page out each time.
  const parts = [...document.querySelectorAll("article .math:not(details:not([open]) *)")];
  const wide = parts.filter((part) => part.scrollWidth > part.clientWidth + 2);
  for (const part of parts) part.classList.toggle("umm-scrolls", wide.includes(part));
  for (const part of wide) part.tabIndex = 0;
}

document.querySelectorAll("[data-umm-chapter]").forEach(mountChapter);
if (document.getElementById("search-results")) tuneSearch();
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  new ResizeObserver(() => requestAnimationFrame(markWhatScrolls)).observe(document.querySelector("main"));
});

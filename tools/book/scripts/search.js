// Tunes Sphinx's search: titles count for more, a chapter's most, and a snippet holds only prose.

const NOT_PROSE = ".headerlink, script, style, .cell, .toctree-wrapper, summary, [hidden]";

// A formula that needs typesetting is left out.
function inWords(formula) {
  const tex = formula.trim().slice(2, -2).replaceAll("{,}", ",");
  return /[\\_^{}]/.test(tex) ? "…" : tex;
}

export function tuneSearch() {
  const query = new URLSearchParams(location.search).get("q")?.trim() ?? "";
  Scorer.score = ([file, title, , , score]) => {
    const [page] = title.split(" > ");
    const isInTitle = page.toLowerCase().includes(query.toLowerCase());
    if (!isInTitle) return score;
    return score + 10 + (page.includes(query) ? 5 : 0) + (file.startsWith("notebooks/") ? 10 : 0);
  };
  Search.htmlToText = (html, anchor) => {
    const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
    for (const part of article.querySelectorAll(NOT_PROSE)) part.remove();
    for (const part of article.querySelectorAll(".math")) part.replaceWith(inWords(part.textContent));
    const section = anchor ? article.querySelector(`[id="${CSS.escape(anchor.slice(1))}"]`) : null;
    const text = (section?.matches("dt") ? section.parentElement : section || article).textContent;
    return text.replace(/\s+/g, " ");
  };
}

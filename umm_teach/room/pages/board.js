// The teacher's board. After "#", its address may name what the phones turn to once it is in view.

import { add } from "./elements.js";
import { render } from "./live_chart.js";

const EVERY_MS = 200;
const LOST = "The board has lost the room. If the program has stopped, start it again: nothing is lost.";
const KINDS = { invent: "invented", toss: "tossed", game: "game" };
const part = (id) => document.getElementById(id);

// The course's own chart, fed as a widget would feed it.
function liveChart(layouts) {
  const values = {};
  let redraw;
  const model = { get: (name) => values[name], on: (_change, listener) => (redraw = listener) };
  render({ model, el: part("chart") });
  return (frame) => {
    values.layout_spec = JSON.stringify(layouts[frame.layout]);
    values.frame = JSON.stringify(frame);
    redraw();
  };
}

function showVote({ text, options, votes, counts, right, reason }) {
  part("question").textContent = text;
  part("options").replaceChildren();
  options.forEach((words, place) => {
    const row = add(part("options"), "div");
    add(row, "span", { textContent: place === right ? `✓ ${words}` : words });
    add(row, "span", { textContent: counts?.[place] ?? "" });
    row.dataset.right = place === right;
    row.style.setProperty("--share", `${(100 * (counts?.[place] ?? 0)) / (votes || 1)}%`);
  });
  part("reason").textContent = reason ?? `Votes so far: ${votes}`;
  part("reveal").hidden = Boolean(counts);
}

function listEntries(entries, tell) {
  part("rows").replaceChildren();
  for (const { activity, label, flips, e, aside } of entries) {
    const row = add(part("rows"), "tr");
    const box = add(add(row, "td"), "input", { type: "checkbox", checked: aside });
    box.setAttribute("aria-label", `Set aside ${label}, ${KINDS[activity]}`);
    box.onchange = () => tell({ activity, label, aside: box.checked });
    for (const textContent of [label, KINDS[activity], e, flips]) add(row, "td", { textContent });
  }
}

export function start({ token, address, qr, layouts, questions }) {
  const at = (path) => `${location.pathname}/${path}?token=${token}`;
  const wanted = decodeURIComponent(location.hash.slice(1));
  if (parent === window) history.replaceState(null, "", location.pathname); // the class can read it
  globalThis.ummTeachVega = import(at("vega.js"));
  const draw = liveChart(layouts);
  let state, isInView, isClosed, refusal;

  function show(latest) {
    if (latest.version < state?.version) return;
    state = latest;
    part("joined").textContent = state.joined;
    part("rule").textContent = state.rule;
    for (const button of document.querySelectorAll("[data-show]")) {
      button.setAttribute("aria-pressed", button.dataset.show === state.activity);
    }
    [part("vote").hidden, part("results").hidden] = [!state.vote, Boolean(state.vote)];
    if (state.vote) showVote(state.vote);
    else draw(state.frame);
  }

  function end() {
    isClosed = true;
    document.body.replaceChildren();
    add(document.body, "h1", { textContent: "The room is closed. Its files are in its folder." });
  }

  async function tell(message) {
    try {
      const options = message && { method: "POST", body: JSON.stringify(message) };
      const answer = await fetch(`${at("state")}&seen=${state?.version}`, options);
      if (answer.status === 404 || (answer.ok && message?.close)) return end();
      if (message) refusal = answer.ok ? "" : await answer.text();
      else if (!answer.ok) throw new Error();
      if (answer.status === 200) show(await answer.json());
      part("trouble").textContent = refusal;
    } catch {
      if (!isClosed) part("trouble").textContent = LOST;
    }
  }

  async function follow() {
    if (isInView) await tell();
    if (!isClosed) setTimeout(follow, EVERY_MS);
  }

  part("qr").innerHTML = qr;
  const [, host, path] = address.match(/^https?:\/\/([^/]*)(.*)/);
  part("address").append(address.startsWith("https") ? `https://${host}` : host);
  part("address").append(document.createElement("wbr"), path);
  const groups = {};
  for (const [source, textContent] of questions) {
    groups[source] ??= add(part("ask"), "optgroup", { label: source });
    add(groups[source], "option", { textContent });
  }
  part("ask").onchange = ({ target }) => (tell({ show: target.value }), (target.value = ""));
  part("reveal").onclick = () => tell({ reveal: true });
  part("list").onclick = () => (listEntries(state.entries, tell), part("entries").showModal());
  part("close").onclick = () =>
    confirm("Close the room? Its links will stop working, and its files stay.") && tell({ close: true });
  onclick = ({ target: { dataset } }) => {
    if (dataset.show) tell({ show: dataset.show });
    if (dataset.sheet) add(document.head, "a", { href: at(`${dataset.sheet}.csv`), download: "" }).click();
  };
  onkeydown = ({ key, target }) => target.matches("select") || parent.postMessage({ key }, "*");
  parent.postMessage({ isOpen: true }, "*");
  new IntersectionObserver((changes) => {
    isInView = changes.at(-1).isIntersecting;
    if (isInView && wanted && !isClosed) tell({ show: wanted });
  }).observe(document.documentElement);
  follow();
}

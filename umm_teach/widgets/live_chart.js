// Keeps one Vega view for each panel, and swaps in the newest numbers.

// All panels on the page share one copy of Vega.
function loadVega(model, host) {
  globalThis.ummTeachVega ??= (async () => {
    const bundle = await host.getModel(model.get("bundle"));
    const url = URL.createObjectURL(new Blob([bundle.get("code")], { type: "text/javascript" }));
    return import(url).finally(() => URL.revokeObjectURL(url));
  })().catch((error) => {
    delete globalThis.ummTeachVega;
    throw new Error(`The chart could not start (${error.message}). Reload the page, and try again.`);
  });
  return globalThis.ummTeachVega;
}

function addPart(parent, className, role) {
  const part = parent.appendChild(document.createElement("div"));
  part.className = className;
  part.setAttribute("role", role);
  return part;
}

// ipywidgets gives a slider's handle no name, and reads out a position in place of the value.
function labelSliders(el) {
  for (const slider of el.closest(".umm-panel")?.querySelectorAll(".widget-slider") ?? []) {
    const text = (selector) => slider.querySelector(selector)?.textContent ?? "";
    const handle = slider.querySelector(".noUi-handle");
    handle?.setAttribute("aria-label", text(".widget-label"));
    handle?.setAttribute("aria-valuetext", text(".widget-readout"));
  }
}

// A number such as 5.87 × 10²³ stays on one line.
function writeCaption(caption, text) {
  const pieces = text.split(/(\S+ × 10[⁻⁰¹²³⁴-⁹]+)/).map((piece, place) => {
    if (place % 2 === 0) return piece;
    return Object.assign(document.createElement("span"), { textContent: piece });
  });
  caption.replaceChildren(...pieces);
}

function isScaled(canvas) {
  const shown = canvas?.clientWidth; // 0 while it is hidden
  return shown && Math.abs(canvas.width / devicePixelRatio - shown) > 2;
}

export function render({ model, el, host }) {
  const error = addPart(el, "umm-error", "alert");
  const chart = addPart(el, "umm-chart", "img");
  const caption = addPart(el, "umm-caption", "status");
  let embedded, shownLayout, shownFrame;
  let renderer = "canvas";
  let shownData = {};
  let busy = false;
  let removed = false;

  async function embed(layout, { data, params }) {
    const { vegaEmbed } = await loadVega(model, host);
    const spec = JSON.parse(layout);
    spec.datasets = Object.fromEntries(Object.entries(data).map(([k, v]) => [k, JSON.parse(v)]));
    const values = Object.entries(params).map(([name, value]) => ({ name, value }));
    spec.params = values.concat(spec.params ?? []);
    embedded?.finalize();
    embedded = await vegaEmbed(chart, spec, { actions: false, renderer });
    chart.setAttribute("role", "img");
    chart.setAttribute("aria-label", spec.description);
    chart.querySelector(".marks").setAttribute("aria-hidden", "true"); // the label speaks for it
    if (removed) embedded.finalize();
  }

  async function swap({ data, params }) {
    const { view } = embedded;
    for (const [name, value] of Object.entries(params)) view.signal(name, value);
    for (const [name, rows] of Object.entries(data)) {
      if (rows !== shownData[name]) view.data(name, JSON.parse(rows));
    }
    await view.runAsync();
  }

  async function draw(layout, frame) {
    if (frame.error) throw new Error(frame.error);
    const isReusable = layout === shownLayout && [renderer, "svg"].includes(embedded.view.renderer());
    await (isReusable ? swap(frame) : embed(layout, frame));
    [shownLayout, shownData] = [layout, frame.data];
    writeCaption(caption, frame.caption);
  }

  // Frames that arrive during a drawing replace one another, so only the newest is drawn next.
  async function catchUp() {
    if (busy) return;
    busy = true;
    while (!removed && shownFrame !== model.get("frame")) {
      shownFrame = model.get("frame");
      try {
        await draw(model.get("layout_spec"), JSON.parse(shownFrame));
        error.textContent = "";
      } catch (problem) {
        error.textContent = problem.message;
        caption.textContent = "";
      }
      chart.classList.toggle("umm-stale", error.textContent !== "");
      labelSliders(el);
      el.dispatchEvent(new CustomEvent("umm-drawn", { bubbles: true }));
    }
    busy = false;
  }

  // A canvas redraws faster. But once a projector, a narrow window or a zoom scales the chart,
  // only SVG stays sharp and keeps its tooltips under the pointer.
  function staySharp() {
    if (!isScaled(chart.querySelector("canvas"))) return;
    [renderer, shownFrame] = ["svg", undefined];
    catchUp();
  }

  const whenShown = new IntersectionObserver(() => labelSliders(el));
  const whenResized = new ResizeObserver(() => requestAnimationFrame(staySharp));
  whenShown.observe(el);
  whenResized.observe(chart);
  addEventListener("resize", staySharp);
  model.on("change:frame", catchUp);
  catchUp();
  return () => {
    removed = true;
    whenShown.disconnect();
    whenResized.disconnect();
    removeEventListener("resize", staySharp);
    embedded?.finalize();
  };
}

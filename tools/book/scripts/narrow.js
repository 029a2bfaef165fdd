// Lays a chart out for a narrow screen, with its text at full size. Plots that stood side by side
// stack, each plot is narrowed until it fits, and titles wrap.

const FONT_PX = 13;
export const LEAST_SCALE = 11 / FONT_PX;
const LEAST_PLOT_PX = 90;
const LETTER_EM = { text: 0.54, subtitle: 0.485 }; // a generous mean width of a letter
const LABEL_LETTERS = 16;

const letters = (px, part, size = FONT_PX) => Math.floor(px / (LETTER_EM[part] * size));
const parts = (spec) => spec.vconcat ?? spec.hconcat;
const plotsOf = (spec) => parts(spec)?.flatMap(plotsOf) ?? [spec];
const layersOf = (spec) => spec.layer?.flatMap(layersOf) ?? [spec];
const everyPart = (spec) => [spec, ...(parts(spec) ?? spec.layer ?? []).flatMap(everyPart)];

// A Vega expression for the lines of the text that `expression` gives.
const linesOf = (expression, most) =>
  `split(trim(replace(${expression} + '', regexp('(.{1,${most}})(\\\\s+|$)', 'g'), '$1\\n')), '\\n')`;

function wrapped(text, most) {
  if (text.expr) return { expr: linesOf(text.expr, most) };
  const lines = [text].flat().join(" ").match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S+`, "g"));
  return lines?.length > 1 ? lines : text;
}

// Titles start at the chart's edge, which is `indent` pixels to the left of their plot.
function wrapTitle(spec, room, indent, config) {
  const title = spec.title.text ? spec.title : { text: spec.title };
  spec.title = { ...title, frame: "group", dx: -indent };
  spec.title.text = wrapped(title.text, letters(room, "text", config.fontSize));
  if (title.subtitle) spec.title.subtitle = wrapped(title.subtitle, letters(room, "subtitle"));
}

// Marks whose x is in pixels cannot move, since their shapes and letters would collide.
const isRigid = (plot) => layersOf(plot).some(({ encoding }) => encoding?.x?.scale === null);

function resize(plot, width) {
  const old = plot.width;
  const move = (x) => (x <= 0 ? x : x >= old ? x - old + width : (x * width) / old);
  for (const part of everyPart(plot)) if (part.width) part.width = width;
  for (const { mark, encoding = {} } of layersOf(plot)) {
    for (const channel of ["x", "x2"]) {
      if (typeof mark[channel] === "number") mark[channel] = move(mark[channel]);
      const fixed = encoding[channel];
      if (typeof fixed?.value === "number") fixed.value = move(fixed.value);
    }
  }
}

function tidy(plot, room, indent) {
  const layers = layersOf(plot);
  const names = layers.map(({ encoding }) => encoding?.y?.axis?.labelExpr).find(Boolean);
  const labelExpr = linesOf(`(${names ?? "datum.label"})`, LABEL_LETTERS);
  const raised = (lines, step) => ({ expr: `-${step} * (length(${lines}) - 1)` });
  for (const { mark, encoding: { x, y } = {} } of layers) {
    if (mark.fontSize < FONT_PX) mark.fontSize = FONT_PX;
    if (mark.text?.expr && mark.x === 0 && mark.y < 0) {
      mark.text = wrapped(mark.text, letters(room, "subtitle")); // it stands in for one
      Object.assign(mark, { x: -indent, limit: indent ? 0 : 1, dy: raised(mark.text.expr, FONT_PX + 2) });
    }
    if (y?.type === "nominal" && y.axis !== null) {
      const labelOffset = raised(labelExpr, FONT_PX / 2);
      y.axis = { ...y.axis, labelExpr, labelOffset, labelLineHeight: FONT_PX };
    }
    if (!x?.field || x.axis === null) continue;
    const title = x.axis?.title ?? x.title;
    x.axis = { labelOverlap: "greedy", labelSeparation: 3, ...x.axis };
    if (x.axis.labelFontSize) x.axis.labelFontSize = FONT_PX;
    if (title) x.axis.title = wrapped(title, letters(plot.width + 30, "subtitle"));
  }
}

// `places` has, for each plot, its width and its indent from the chart's left edge: 0 if unknown.
function laidOut(original, room, places) {
  const spec = { ...structuredClone({ ...original, datasets: null }), datasets: original.datasets };
  spec.params.find(({ name }) => name === "narrow").value = true;
  plotsOf(spec).forEach((plot, number) => {
    plot.name = `plot${number}`;
    if (typeof plot.width === "number") resize(plot, places[number].width);
    tidy(plot, room, places[number].indent);
  });
  for (const part of everyPart(spec)) {
    const { indent } = places[plotsOf(spec).findIndex((plot) => everyPart(plot).includes(part))] ?? {};
    if (part.title) wrapTitle(part, room, indent ?? places[0].indent, spec.config.title);
    if (!part.hconcat) continue;
    part.vconcat = part.hconcat;
    delete part.hconcat;
    delete part.spacing;
  }
  spec.config.legend.columns = 1;
  spec.config.padding = 4;
  return spec;
}

// Titles and legends keep to the left, and so take no room from their plot.
function rightEdge(group) {
  const marks = group.items.filter(({ role }) => !/title|legend/.test(role));
  return group.x + Math.max(group.width, ...marks.map(({ bounds }) => bounds.x2));
}

// Where each plot's group lies in the drawn chart.
function measure(view) {
  const found = [];
  function visit(mark, left) {
    for (const item of mark.marktype === "group" ? mark.items : []) {
      const number = mark.name?.match(/^plot(\d+)_group$/)?.[1];
      if (number) found[number] = { indent: left + item.x, right: left + rightEdge(item) };
      else for (const inner of item.items) visit(inner, left + item.x);
    }
  }
  const { root } = view.scenegraph();
  visit(root, view.origin()[0]);
  const [only] = root.items;
  return found.length ? found : [{ indent: view.origin()[0], right: view.origin()[0] + rightEdge(only) }];
}

// The first drawing shows how much room the labels take, and the second gives the plots the rest.
export async function embedNarrow(vegaEmbed, el, spec, options, width) {
  const room = width - 8;
  const plots = plotsOf(spec);
  const trial = plots.map((plot) => ({
    width: isRigid(plot) ? plot.width : Math.min(plot.width, room - 60),
    indent: 0,
  }));
  const { view } = await vegaEmbed(document.createElement("div"), laidOut(spec, room, trial), {
    ...options,
    renderer: "none",
  });
  const measured = measure(view);
  view.finalize();
  const least = spec.usermeta?.leastWidth ?? LEAST_PLOT_PX;
  const fitting = plots.map((plot, k) => trial[k].width + room - measured[k].right);
  const places = plots.map((plot, k) => {
    const alike = fitting.filter((_, other) => plots[other].width === plot.width && !isRigid(plots[other]));
    const fitted = Math.min(plot.width, Math.max(least, Math.floor(Math.min(...alike))));
    return { width: isRigid(plot) ? plot.width : fitted, indent: measured[k].indent };
  });
  return vegaEmbed(el, laidOut(spec, room, places), { ...options, renderer: "svg" });
}

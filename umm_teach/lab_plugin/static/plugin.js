// Says what a chapter cannot say for itself before it has been run, and only in JupyterLab.
// It imports nothing, so it needs no build: the last lines are all that Lab asks of an extension.
(() => {
  const MARK = "umm_teach";
  const LIVE_VIEW = "application/vnd.jupyter.widget-view+json";
  const RUN_ALL = ["notebook:run-all-cells", "runmenu:run-all"];
  const STILL = "This is a still picture. To bring it to life, choose Run ▸ Run All Cells.";
  const UNRUN =
    "A cell needs the cells above it. If you have just opened this chapter, or restarted its " +
    "kernel, choose Run ▸ Run All Above Selected Cell, and then run this cell again.";
  const STYLE = `
    .jp-Cell[data-umm-notice] .jp-Cell-outputArea::before {
      content: var(--umm-notice); display: block; margin: 4px 0 4px 72px; padding: 6px 10px;
      border-left: 4px solid #0072b2; background: #e5f1f8; color: #1f2933; font-size: 15px;
    }
    @media print { .jp-Cell[data-umm-notice] .jp-Cell-outputArea::before { display: none; } }`;

  const isChapter = (panel) => Boolean(panel?.model?.getMetadata?.(MARK));

  function noticeFor(panel, { outputs }) {
    for (let place = 0; place < (outputs?.length ?? 0); place++) {
      const output = outputs.get(place);
      if (output.type === "error" && output.toJSON().ename === "NameError" && isChapter(panel)) return UNRUN;
      if (output.metadata[MARK] && !output.data[LIVE_VIEW]) return STILL;
    }
  }

  function mark(panel) {
    for (const { model, node } of panel.isDisposed ? [] : panel.content.widgets) {
      const notice = noticeFor(panel, model);
      node.toggleAttribute("data-umm-notice", Boolean(notice));
      if (notice) node.style.setProperty("--umm-notice", JSON.stringify(notice));
    }
  }

  function activate({ shell, commands }) {
    document.head.appendChild(document.createElement("style")).textContent = STYLE;
    const watched = new WeakSet();
    shell.currentChanged?.connect((_shell, { newValue: panel }) => {
      if (!panel?.model?.cells || watched.has(panel)) return;
      watched.add(panel);
      let timer;
      const markSoon = () => (timer ??= setTimeout(() => ((timer = null), mark(panel)), 200));
      panel.context.ready.then(markSoon);
      panel.model.contentChanged.connect(markSoon);
    });

    // Run All leaves the reader at the last cell, and a chapter is read from its first.
    commands.commandExecuted.connect((_commands, { id }) => {
      const panel = shell.currentWidget;
      if (!RUN_ALL.includes(id) || !isChapter(panel)) return;
      setTimeout(() => {
        panel.content.deselectAll();
        panel.content.activeCellIndex = 0;
        panel.content.scrollToItem(0, "start").catch(() => {});
      });
    });
  }

  const plugin = { __esModule: true, default: { id: "umm-teach:notices", autoStart: true, activate } };
  (window._JUPYTERLAB ??= {})["umm-teach"] = { init() {}, get: async () => () => plugin };
})();

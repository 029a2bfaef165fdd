from axe_playwright_python.sync_playwright import Axe


def serious_findings(page, within="html"):
    """What axe-core rates serious or critical, as (rule, element) pairs."""
    context = {"include": [[within]], "exclude": [["mjx-container"]]}  # thousands of glyphs
    found = Axe().run(page, context=context, options={"resultTypes": ["violations"]})
    violations = found.response["violations"]
    return [
        (violation["id"], node["html"][:200])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


SMALL_TEXT = """(least) => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const found = new Set();
  while (walker.nextNode()) {
    const { parentElement: it, data } = walker.currentNode;
    const isMath = it.closest("mjx-container, sub, sup");
    if (!data.trim() || isMath || !it.checkVisibility({ opacityProperty: true })) continue;
    const size = parseFloat(getComputedStyle(it).fontSize);
    const scale = it.getScreenCTM?.();
    const shown = scale ? size * Math.hypot(scale.a, scale.b) : size;
    if (shown < least - 0.05) found.add(`${shown.toFixed(1)} px: ${data.trim().slice(0, 30)}`);
  }
  return [...found];
}"""


def small_text(page, least):
    """The words that are drawn smaller than `least` pixels."""
    return page.evaluate(SMALL_TEXT, least)

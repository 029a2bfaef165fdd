// The labels of a panel's chart: the smallest size on screen, and the pairs that overlap.
(panel) => {
  const svg = panel.querySelector(".umm-chart > svg");
  const texts = [...svg.querySelectorAll("text")].filter(
    (text) => text.textContent.trim() && text.getAttribute("opacity") !== "0",
  );
  const sizeOf = (text) => {
    const { a, b } = text.getScreenCTM();
    return parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
  };
  const isSquare = (text) => !/rotate\((?!-?(0|90|270)\))/.test(text.getAttribute("transform"));
  const boxes = texts.filter(isSquare).map((text) => [text.textContent, text.getBoundingClientRect()]);
  const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
  const overlaps = boxes.flatMap(([words, a], place) =>
    boxes
      .slice(0, place)
      .filter(([other, b]) => other !== words || a.x !== b.x) // a halo is the same text twice
      .filter(([, b]) => shared(a, b, "left", "right") > 3 && shared(a, b, "top", "bottom") > 5)
      .map(([other]) => `${other} | ${words}`),
  );
  return { smallest: Math.min(...texts.map(sizeOf)), overlaps };
};

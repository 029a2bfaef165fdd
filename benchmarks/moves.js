// Moves each slider of `panel` out and back, and times each move from the input event to the
// paint. A panel with no slider has its other controls moved. Returns milliseconds, by control.
async (panel, { steps, rounds, foreign }) => {
  const painted = () =>
    new Promise((done) =>
      requestAnimationFrame(() => {
        const channel = new MessageChannel(); // its message arrives just after the frame
        channel.port1.onmessage = done;
        channel.port2.postMessage(null);
      }),
    );

  // Our panels announce a drawing. For another library's chart, wait for its marks.
  const drawn = () =>
    new Promise((done) => {
      setTimeout(done, 4000, false); // the move changed nothing
      if (!foreign) return panel.addEventListener("umm-drawn", () => done(true), { once: true });
      const old = panel.querySelector(".marks");
      const watcher = new MutationObserver(() => {
        if (panel.querySelector(".marks") && !old.isConnected) {
          watcher.disconnect();
          done(true);
        }
      });
      watcher.observe(panel, { childList: true, subtree: true });
    });

  const fire = (element, type) => element.dispatchEvent(new Event(type, { bubbles: true }));
  const all = (selector, mover) => [...panel.querySelectorAll(selector)].map(mover);

  const sliders = all(".noUi-handle", (handle) => {
    const [low, now, high] = ["min", "now", "max"].map((k) => +handle.getAttribute(`aria-value${k}`));
    const keys = now - low > high - now ? ["ArrowLeft", "ArrowRight"] : ["ArrowRight", "ArrowLeft"];
    return (back) => handle.dispatchEvent(new KeyboardEvent("keydown", { key: keys[+back] }));
  });
  const inBook = (input) => {
    const step = +input.value > input.max / 2 ? -1 : 1;
    return (back) => {
      input.value = +input.value + (back ? -step : step);
      fire(input, "input");
    };
  };
  sliders.push(...all("input[type=range]:enabled", inBook));
  const others = [
    ...all(".umm-bits", (row) => () => row.querySelectorAll("button")[1].click()),
    ...all("textarea:read-write", (box) => (back) => {
      const text = box.value.trimEnd();
      box.value = back ? text.slice(0, -1) : text + text.slice(-1);
      fire(box, "input");
    }),
    ...all("select", (menu) => (back) => {
      menu.selectedIndex = (menu.selectedIndex + (back ? menu.length - 1 : 1)) % menu.length;
      fire(menu, "change");
    }),
    ...all(".widget-button, .umm-game-key, .umm-input-seed button", (button) => () => button.click()),
  ];

  const times = [];
  for (const move of sliders.length ? sliders : others) {
    const its = [];
    for (let count = 0; count < 2 * steps * rounds; count++) {
      const [answer, start] = [drawn(), performance.now()];
      move(count % (2 * steps) >= steps);
      if (!(await answer)) {
        if (its.length) continue;
        break;
      }
      await painted();
      its.push(performance.now() - start);
      await new Promise((done) => setTimeout(done, 10 + 17 * Math.random())); // out of step with frames
    }
    if (its.length) times.push(its);
  }
  return times;
};

// The board of chapter 12's game, as an input (see as_widget.js). It needs no Python.

import { addCopyButton, keepKeys, onPress } from "./elements.js";
import { MindReader } from "./mind_reader.js";

const KEYS = { ArrowLeft: "H", ArrowRight: "T", h: "H", t: "T", H: "H", T: "T" };
const CONTEXTS = ["HHH", "THH", "HTH", "TTH", "HHT", "THT", "HTT", "TTT"];
const TAPE_LENGTH = 40;
const COIN = { tosses: 300, pauseMs: 25, kept: 6 };
const PLOT = { height: 236, left: 48, top: 10, bottom: 194 };

const BOARD = `
  <div class="umm-game-top">
    <div class="umm-game-keys">
      <button class="umm-game-key" data-key="H" aria-label="Heads">H<small>← or H</small></button>
      <button class="umm-game-key" data-key="T" aria-label="Tails">T<small>→ or T</small></button>
    </div>
    <div class="umm-game-figure" data-part="score"></div>
    <div class="umm-game-figure" data-part="capital"></div>
  </div>
  <div class="umm-game-banner" data-part="banner"></div>
  <div class="umm-game-strip">
    <div class="umm-game-names"><span>Its guess</span><span data-part="player"></span></div>
    <div class="umm-game-tape" data-part="tape" aria-hidden="true"></div>
    <div class="umm-game-envelope" data-part="envelope"></div>
  </div>
  <div class="umm-game-views">
    <div><b>The machine's capital (log scale)</b><div class="umm-chart" data-part="chart"
      role="img" aria-label="The machine's capital after each press."></div></div>
    <div><b>Learnt: what follows three presses</b><div data-part="patterns"></div></div>
  </div>
  <div class="umm-caption" data-part="caption" role="status"></div>
  <div class="umm-error" data-part="error" role="alert"></div>
  <div class="umm-game-tools">
    <button data-part="coin">Let a real coin play</button>
    <button data-part="again">Start again</button>
    <label><input type="checkbox" data-part="peek"> Show the audience each guess in advance</label>
  </div>`;

const toss = () => "HT"[crypto.getRandomValues(new Uint8Array(1))[0] & 1];
const whole = (n) => n.toLocaleString("en-US");
const raised = (n) => [...String(n)].map((sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻").join("");

function threeFigures(logValue) {
  const log10 = logValue / Math.LN10;
  const digits = { maximumSignificantDigits: 3 };
  if (log10 >= -3 && log10 < 5) return Math.exp(logValue).toLocaleString("en-US", digits);
  const [mantissa, carry] = (10 ** (log10 - Math.floor(log10))).toExponential(2).split("e");
  const power = `10${raised(Math.floor(log10) + Number(carry))}`;
  return mantissa === "1.00" ? power : `${mantissa} × ${power}`;
}

function caption(game, { threshold }) {
  const [n, habit] = [game.presses.length, game.strongestHabit()];
  const capital = threeFigures(game.logCapitals.at(-1));
  const verdict = game.alarm
    ? `Caught at press ${whole(game.alarm)}, and the capital is now ${capital}.`
    : `Not caught yet: the capital is ${capital}, and the alarm rings at ${threshold}.`;
  const learnt = habit
    ? `Strongest habit: after ${habit.context} came ${habit.key}, ` +
      `${whole(habit.times)} times out of ${whole(habit.total)}.`
    : "No habit stands out.";
  return `${verdict} The machine has guessed ${whole(game.hits)} of ${whole(n)}. ${learnt}`;
}

function tape({ presses, guesses }) {
  const start = Math.max(0, presses.length - TAPE_LENGTH);
  const column = (key, place) => {
    const guess = guesses[start + place];
    return `<span data-hit="${guess === key}"><i>${guess}</i><i data-key="${key}">${key}</i>
      <i>${guess === key ? "✓" : "·"}</i></span>`;
  };
  return [...presses.slice(start)].map(column).join("");
}

function patterns(game) {
  const tallies = CONTEXTS.map((context) => game.after(context));
  const most = Math.max(8, ...tallies.flatMap(({ H, T }) => [H, T]));
  const bar = (key, count) =>
    `<span data-side="${key}"><i style="width:${(72 * count) / most}%"></i>${count}</span>`;
  const row = (context, place) =>
    `<div data-now="${game.presses.endsWith(context)}">${bar("H", tallies[place].H)}
      <code>${context}</code>${bar("T", tallies[place].T)}</div>`;
  return `<div><span data-side="H">then H</span><span></span><span data-side="T">then T</span></div>
    ${CONTEXTS.map(row).join("")}`;
}

// `lines` are [game, class, label], and the last is the one in play.
function chart(lines, aspect, { threshold }) {
  const { height, left, top, bottom } = PLOT;
  const width = Math.round(height * aspect);
  const right = width - 20;
  const powers = lines.map(([game]) => game.logCapitals.map((value) => value / Math.LN10));
  const low = Math.floor(Math.min(-1, ...powers.map((path) => Math.min(...path))));
  const high = Math.ceil(Math.max(2, ...powers.map((path) => Math.max(...path))));
  const last = 100 * Math.ceil(Math.max(1, ...lines.map(([game]) => game.presses.length)) / 100);
  const x = (n) => (left + ((right - left) * n) / last).toFixed(1);
  const y = (power) => (bottom - ((bottom - top) * (power - low)) / (high - low)).toFixed(1);
  const level = (power, look) => `<path class="${look}" d="M${left},${y(power)}H${right}"/>`;
  const text = (across, down, anchor, words) =>
    `<text x="${across}" y="${down}" dy="0.35em" text-anchor="${anchor}">${words}</text>`;

  const marks = [];
  const step = Math.ceil((high - low) / 6);
  for (let power = Math.ceil(low / step) * step; power <= high; power += step) {
    const label = Math.abs(power) <= 3 ? threeFigures(power * Math.LN10) : `10${raised(power)}`;
    marks.push(level(power, power ? "grid" : "one"), text(left - 6, y(power), "end", label));
  }
  for (let n = 0; n <= last; n += last / (last % 300 ? 4 : 6)) {
    marks.push(text(x(n), bottom + 14, "middle", whole(n)));
  }
  const goal = Math.log10(threshold);
  marks.push(text((left + right) / 2, height - 9, "middle", "presses"), level(goal, "goal"));
  lines.forEach(([game, look, label], place) => {
    const points = powers[place].map((power, n) => `${x(n)},${y(power)}`);
    marks.push(`<polyline class="${look}" points="${points.join(" ")}"/>`);
    const dot = (n, r, kind) =>
      `<circle class="${kind}" cx="${x(n)}" cy="${y(powers[place][n])}" r="${r}"/>`;
    const end = points.length - 1;
    if (game.alarm) marks.push(dot(game.alarm, 7, "alarm"));
    if (look === "live") marks.push(dot(end, 4.5, look));
    if (label) marks.push(text(x(end), y(powers[place][end]) - 13, "middle", label));
  });
  marks.push(text(left + 6, y(goal) - 10, "start", `alarm at ${threshold}`));
  return `<svg class="marks" viewBox="0 0 ${width} ${height}" aria-hidden="true">
    ${marks.join("")}</svg>`;
}

function banner(game, { isExample, isCoin, isTossing }, { threshold }) {
  const [n, odds] = [whole(game.alarm ?? 0), `1 time in ${threshold}`];
  const habit = game.strongestHabit();
  if (isExample) return "This game is a made-up player's. Click here to start your own.";
  if (isCoin && game.alarm) return `A false alarm, at toss ${n}! That happens at most ${odds}.`;
  if (isTossing) return "A real coin is playing…";
  if (isCoin) return "The machine cannot read a coin. Press H or T to go on with your own game.";
  if (game.alarm && habit) {
    const share = `${Math.round((100 * habit.times) / habit.total)}%`;
    const words = `After ${habit.context}, you pressed ${habit.key} ${share} of the time.`;
    return `Caught at press ${n}! ${words}`;
  }
  if (game.alarm) return `Caught at press ${n}! A coin is caught at most ${odds}.`;
  return `<span data-when="focused">Press the two keys as randomly as you can.</span>
    <span data-when="away">Click here to use the keyboard.</span>`;
}

// `onChange` hears of the player's presses, never the coin's. In a class room, `rules.isOnce`
// allows no second game and no look at the guesses.
export function mount(el, rules, onChange) {
  el.classList.add("umm-game-room");
  const board = el.appendChild(document.createElement("div"));
  Object.assign(board, { className: "umm-game", tabIndex: 0, innerHTML: BOARD });
  board.setAttribute("role", "group");
  board.setAttribute("aria-label", "The mind-reading game. Press H or T, or the arrow keys.");
  const parts = Object.fromEntries(
    [...board.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part]),
  );
  const copy = addCopyButton(board, "Copy my flips", () => yours.presses);
  const advice = rules.isOnce ? "" : " Start again.";
  if (rules.isOnce) board.querySelector(".umm-game-tools").style.display = "none";
  let yours, coins, shown, isExample, tossing, frame;

  function draw() {
    frame = null;
    const isCoin = shown !== yours;
    const [player, n] = [isCoin ? "Coin" : isExample ? "Player" : "You", shown.presses.length];
    const lines = coins.filter((coin) => coin !== shown).map((coin) => [coin, "past", ""]);
    if (isCoin && yours.presses) lines.push([yours, "yours", "you"]);
    lines.push([shown, "live", isCoin ? "coin" : ""]);
    const isOpen = parts.peek.checked && !isCoin;
    const contents = {
      score: `<small>Machine : ${player}</small><b>${whole(shown.hits)} : ${whole(n - shown.hits)}</b>
        <small>${n ? Math.round((100 * shown.hits) / n) + "% guessed" : "no press yet"}</small>`,
      capital: `<small>Its 1 token is now</small><b>${threeFigures(shown.logCapitals.at(-1))}</b>
        <small>the alarm rings at ${rules.threshold}</small>`,
      banner: banner(shown, { isExample, isCoin, isTossing: tossing }, rules),
      player,
      tape: tape(shown),
      envelope: `<b>${isOpen ? yours.guesses.at(-1) : "?"}</b>
        <small>next guess${isOpen ? "" : ", sealed"}</small>`,
      chart: chart(lines, parts.chart.clientWidth / parts.chart.clientHeight || 2, rules),
      patterns: patterns(shown),
      caption: caption(shown, rules),
      error: n < rules.mostPresses ? "" : `The game ends at ${whole(n)} presses.${advice}`,
    };
    for (const [name, html] of Object.entries(contents)) {
      // Left alone if unchanged, so that a screen reader does not repeat it.
      if (parts[name].html !== html) parts[name].innerHTML = parts[name].html = html;
    }
    copy.disabled = isExample || !yours.presses;
    Object.assign(board.dataset, { caught: Boolean(shown.alarm), open: isOpen });
    board.dispatchEvent(new CustomEvent("umm-drawn", { bubbles: true }));
  }

  // A press counts at once. Only the drawing waits for the screen.
  function show(game) {
    shown = game;
    frame ??= requestAnimationFrame(draw);
  }

  function stop() {
    tossing = clearInterval(tossing);
  }

  function load(presses) {
    stop();
    yours = new MindReader(rules, presses.replace(/[^HT]/g, "").slice(0, rules.mostPresses));
    [coins, isExample] = [[], presses === rules.example];
    show(yours);
  }

  function startAgain() {
    load("");
    onChange("");
  }

  function takeOver() {
    if (isExample) startAgain();
    board.focus({ preventScroll: true }); // off the buttons, where Space would press them again
  }

  function press(key) {
    if (isExample) startAgain();
    stop();
    if (yours.presses.length < rules.mostPresses) yours.press(key);
    show(yours);
    onChange(yours.presses);
  }

  function letCoinPlay() {
    stop();
    const coin = new MindReader(rules);
    coins = [...coins, coin].slice(-COIN.kept);
    const start = performance.now();
    tossing = setInterval(() => {
      // By the clock, so that a slow screen does not make a slow coin.
      const due = Math.min(COIN.tosses, (performance.now() - start) / COIN.pauseMs);
      while (coin.presses.length < due) coin.press(toss());
      if (coin.presses.length === COIN.tosses) stop();
      show(coin);
    }, COIN.pauseMs);
    show(coin);
  }

  keepKeys(board, (event) => {
    if (event.key in KEYS || event.key.startsWith("Arrow")) event.preventDefault();
    if (event.key === " " && event.target === board) event.preventDefault(); // or the page scrolls
    if (event.key in KEYS && !event.repeat) press(KEYS[event.key]);
  });
  for (const key of board.querySelectorAll(".umm-game-key")) {
    onPress(key, () => press(key.dataset.key));
  }
  parts.again.after(copy);
  board.onfocus = takeOver;
  parts.coin.onclick = () => (takeOver(), letCoinPlay());
  parts.again.onclick = () => (takeOver(), startAgain());
  parts.peek.onchange = () => (isExample ? startAgain() : show(shown));
  const whenResized = new ResizeObserver(() => show(shown));
  whenResized.observe(parts.chart);
  load(rules.example ?? "");
  return { show: load, remove: () => (stop(), whenResized.disconnect(), board.remove()) };
}

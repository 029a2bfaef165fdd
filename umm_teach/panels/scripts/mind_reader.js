// The machine of chapter 12's game. lessons/mind_reader.py has the same rules on top of ut.watch,
// and the browser tests hold the two together.

const xlogx = (x) => (x ? x * Math.log(x) : 0);
const sum = (values) => values.reduce((total, value) => total + value, 0);

export class MindReader {
  presses = "";
  guesses = ""; // one longer than `presses`: the last is sealed, and waits for the next press
  logCapitals = [0]; // before the first press, and after each
  hits = 0;
  alarm = null;
  #rules;
  #logStakes; // for each order, ln of its weight times the probability that it gave the presses
  #heads = 0;
  #tallies = new Map();

  // rules: { weights (on orders 1, 2, …), threshold, tie, habitOdds }
  constructor(rules, presses = "") {
    this.#rules = rules;
    this.#logStakes = rules.weights.map(Math.log);
    this.#seal();
    for (const key of presses) this.press(key);
  }

  press(key) {
    this.hits += key === this.guesses.at(-1);
    this.#contexts().forEach((context, k) => {
      this.#logStakes[k] += Math.log(this.#chance(context, key));
      if (context) this.#count(context, key);
    });
    this.presses += key;
    this.#heads += key === "H";

    const n = this.presses.length;
    const logBestCoin = xlogx(this.#heads) + xlogx(n - this.#heads) - xlogx(n);
    const logCapital = this.#logMixture() - logBestCoin;
    this.logCapitals.push(logCapital);
    if (logCapital >= Math.log(this.#rules.threshold)) this.alarm ??= n;
    this.#seal();
  }

  // How often each key has followed `context`.
  after(context) {
    return this.#tallies.get(context) ?? { H: 0, T: 0, logOdds: 0 };
  }

  // The context after which Laplace's rule beat a fair coin by most, if by `habitOdds`.
  strongestHabit() {
    let [best, bestLogOdds] = [null, Math.log(this.#rules.habitOdds)];
    const shortestFirst = (a, b) => a.length - b.length || (a < b ? -1 : 1);
    for (const context of [...this.#tallies.keys()].sort(shortestFirst)) {
      const { H, T, logOdds } = this.after(context);
      if (logOdds <= bestLogOdds + this.#rules.tie) continue;
      best = { context, key: T > H ? "T" : "H", times: Math.max(H, T), total: H + T };
      bestLogOdds = logOdds;
    }
    return best;
  }

  #seal() {
    const logTotal = this.#logMixture();
    const shares = this.#contexts().map(
      (context, k) => Math.exp(this.#logStakes[k] - logTotal) * this.#chance(context, "H"),
    );
    const lean = sum(shares) - 0.5;
    const isHeads = Math.abs(lean) > this.#rules.tie ? lean > 0 : !this.presses.endsWith("H");
    this.guesses += isHeads ? "H" : "T";
  }

  // The latest presses, for each order; "" for an order that has too few to go on.
  #contexts() {
    const { presses } = this;
    return this.#logStakes.map((_, k) => (k < presses.length ? presses.slice(-k - 1) : ""));
  }

  #chance(context, key) {
    const tally = this.after(context);
    return (tally[key] + 1) / (tally.H + tally.T + 2);
  }

  #count(context, key) {
    const tally = this.after(context);
    tally.logOdds += Math.log(2 * this.#chance(context, key));
    tally[key] += 1;
    this.#tallies.set(context, tally);
  }

  #logMixture() {
    const top = Math.max(...this.#logStakes);
    return top + Math.log(sum(this.#logStakes.map((x) => Math.exp(x - top))));
  }
}

// The page's one Python. It starts at the first request, and answers them one at a time.

import { FOLDER } from "./files.js";
import { keep, recall } from "./store.js";

const { archives, worker: WORKER } = BUILD; // from site_files.py
const SIZE = archives.reduce((sum, { size }) => sum + size, 0);
const EDITION = archives[0]?.file;
const STARTING = "umm_teach:starting";

const listeners = new Set();
const queue = [];
let worker, running;

// `obstacle` is the end of a sentence that begins "Python cannot run here, because".
export const python = { isReady: false, loaded: 0, ...obstacleAtSight() };
export class NoPython extends Error {}

function obstacleAtSight() {
  if (!SIZE) return { obstacle: "this copy of the book was built without it" };
  if (location.protocol === "file:") {
    return { obstacle: "the book was opened from a folder, and not from a web address" };
  }
  if (!window.WebAssembly || !window.Worker) {
    return { obstacle: "this browser is too old for it, or has WebAssembly turned off" };
  }
  // A phone that runs out of memory reloads the tab, and must not be sent round again.
  if (markStarting(false)) {
    return { obstacle: "the page closed while it was starting, perhaps for lack of memory", mayPass: true };
  }
}

// Returns the mark as it was.
function markStarting(isStarting) {
  try {
    const was = sessionStorage.getItem(STARTING);
    sessionStorage.setItem(STARTING, isStarting ? "yes" : "");
    return was;
  } catch {
    return "";
  }
}
addEventListener("pagehide", () => markStarting(false));

function set(changes) {
  Object.assign(python, changes);
  for (const listener of listeners) listener();
}

export function watchPython(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function reason({ name, message }) {
  if (/memory|alloc/i.test(message)) return "this device has too little free memory";
  if (/^(Compile|Link|Syntax)Error/.test(name)) return "this browser is too old for it";
  return name === "TypeError" ? `it did not load (${message})` : `it did not start (${message})`;
}

function shutDown() {
  worker?.terminate();
  worker = running = undefined;
  set({ isReady: false, loaded: 0 });
}

function hear({ loaded, isReady, reply, failure }) {
  if (loaded) return set({ loaded });
  markStarting(false);
  if (isReady) {
    keep("python", EDITION, { quietly: true });
    set({ isReady });
  } else if (reply) {
    running.done(JSON.parse(reply));
    running = undefined;
  } else if (running) {
    running.fail(new Error(`Python stopped, and will start afresh: ${failure.message}`));
    shutDown();
  } else {
    python.obstacle = reason(failure);
    python.mayPass = true;
    shutDown();
    for (const job of queue.splice(0)) job.fail(new NoPython());
  }
  advance();
}

function advance() {
  if (running || !queue.length) return;
  if (python.isReady) return worker.postMessage((running = queue.shift()).request);
  if (worker) return;
  markStarting(true);
  try {
    worker = new Worker(new URL(WORKER, FOLDER), { type: "module" });
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = ({ message = "no connection" }) => hear({ failure: { name: "TypeError", message } });
    worker.postMessage(archives);
  } catch (failure) {
    hear({ failure });
  }
}

// Aborting `drop` withdraws a request that still waits. Aborting `stop` also ends one that runs,
// by ending Python: a static host cannot allow the shared memory that an interrupt needs.
export function ask(request, { drop, stop } = {}) {
  return new Promise((done, fail) => {
    if (python.obstacle) throw new NoPython();
    for (const signal of [drop, stop]) signal?.throwIfAborted();
    const job = { request, done, fail };
    const withdraw = ({ target }) => {
      if (queue.includes(job)) queue.splice(queue.indexOf(job), 1);
      else if (job === running && target === stop) shutDown();
      else return;
      fail(target.reason);
      advance();
    };
    for (const signal of [drop, stop]) signal?.addEventListener("abort", withdraw);
    queue.push(job);
    advance();
  });
}

export function warmUp(request = ["start"]) {
  ask(request).catch(() => null); // whoever needs Python will say what is wrong
}

export const isCached = () => Boolean(EDITION) && recall("python") === EDITION;
export const tryAgain = () => set({ obstacle: undefined });

export function progressInWords() {
  if (python.isReady) return "";
  const [loaded, size] = [python.loaded, SIZE].map((bytes) => (bytes / 1e6).toFixed(1));
  if (isCached() || python.loaded === SIZE) return "Starting Python…";
  return `Loading Python: ${loaded} of ${size} MB. This happens only once.`;
}
export const progress = () => python.loaded / SIZE;

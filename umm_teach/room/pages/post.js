// A phone's line to the room. What is not yet acknowledged is kept, and sent again.

const EVERY_MS = 1500;
const PATIENCE_MS = 8000;
const LOST = "No connection. Go on: your work is kept, and will be sent.";
const CLOSED = "The room is closed.";

// A browser that allows no storage still keeps history.state through a reload.
function memory(code) {
  const key = `umm_teach:room:${code}`;
  let kept = history.state;
  try {
    kept = JSON.parse(localStorage.getItem(key)) ?? kept;
  } catch {}
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  const student = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  kept ??= { format: 1, student, drafts: {}, outbox: {} };
  function save() {
    try {
      localStorage.setItem(key, JSON.stringify(kept));
    } catch {
      history.replaceState(kept, "");
    }
  }
  save();
  return [kept, save];
}

export function connect(code, { onState, onTrouble }) {
  const [{ student, drafts, outbox }, save] = memory(code);
  let timer, isBusy;

  // Returns whether the room has answered, so that the next message need not wait.
  async function exchange() {
    const [topic, message] = Object.entries(outbox)[0] ?? [];
    const stop = new AbortController();
    setTimeout(() => stop.abort(), PATIENCE_MS);
    const body = JSON.stringify({ student, ...message });
    const answer = await fetch(location.pathname, { method: "POST", body, signal: stop.signal });
    const text = await answer.text();
    const isSettled = answer.ok || [400, 409].includes(answer.status);
    if (isSettled && message && outbox[topic] === message) delete outbox[topic];
    save();
    const isOurs = answer.headers.get("Content-Type")?.startsWith("text/plain");
    if (answer.ok) onState(JSON.parse(text));
    onTrouble(answer.ok ? "" : answer.status === 404 ? CLOSED : isOurs ? text : LOST);
    return answer.ok;
  }

  async function talk() {
    if (isBusy) return;
    isBusy = true;
    clearTimeout(timer);
    const hasAnswered = await exchange().catch(() => onTrouble(LOST));
    isBusy = false;
    const hasMore = hasAnswered && Object.keys(outbox).length;
    timer = setTimeout(talk, hasMore ? EVERY_MS / 3 : EVERY_MS * (0.75 + Math.random() / 2));
  }

  document.addEventListener("visibilitychange", () => document.hidden || talk());
  talk();
  return {
    kept: (topic) => drafts[topic],
    keep: (topic, draft) => ((drafts[topic] = draft), save()),
    isWaiting: (topic) => topic in outbox,
    send(topic, message, { isUrgent = true } = {}) {
      outbox[topic] = message;
      save();
      if (isUrgent) talk();
    },
  };
}

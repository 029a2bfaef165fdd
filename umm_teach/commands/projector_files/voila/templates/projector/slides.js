// Shows a deck one slide at a time. projector.py puts a mark before each slide's outputs.

const STEPS = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1 };
const CONTROLS = "input, textarea, select, [role=slider], .umm-game";
const outputs = () => [...document.querySelectorAll("#rendered_cells .jp-OutputArea-child")];
const count = () => document.querySelectorAll(".umm-slide").length;
let current = Number(location.hash.slice(1)) || 1;
let turner, notes;

function writeNotes() {
  if (!notes || notes.closed) return;
  const own = document.querySelectorAll(".jp-OutputArea-child:not(.umm-elsewhere) .umm-notes");
  notes.document.title = `Notes for slide ${current}`;
  notes.document.body.style.font = "20px / 1.4 Arimo, Arial, sans-serif";
  notes.document.body.innerHTML = [...own].map((note) => note.innerHTML).join("");
}

function show() {
  let slide = 0;
  for (const output of outputs()) {
    if (output.querySelector(".umm-slide")) slide += 1;
    output.classList.toggle("umm-elsewhere", slide !== current);
  }
  turner ??= addTurner();
  turner.textContent = `${current} of ${count()}`;
  writeNotes();
}

function turn(step) {
  current = Math.max(1, Math.min(count(), current + step));
  history.replaceState(null, "", `#${current}`);
  document.activeElement?.blur();
  focus();
  show();
  scrollTo(0, 0);
}

function openNotes() {
  notes = open("", "umm-notes", "width=640,height=480");
  if (notes) notes.onkeydown = ({ key }) => key in STEPS && turn(STEPS[key]);
  writeNotes();
}

function addTurner() {
  const add = (parent, tag, properties) =>
    Object.assign(parent.appendChild(document.createElement(tag)), properties);
  const bar = add(document.body, "nav", { className: "umm-turner", ariaLabel: "Slides" });
  add(bar, "button", { textContent: "Notes", onclick: openNotes });
  add(bar, "button", { textContent: "‹", ariaLabel: "Previous slide", onclick: () => turn(-1) });
  const place = add(bar, "span", { role: "status" });
  add(bar, "button", { textContent: "›", ariaLabel: "Next slide", onclick: () => turn(1) });
  return place;
}

// A clicker sends Page Down, which always turns. The arrows belong to a control that has the focus.
function hear(event) {
  if (!turner || !(event.key in STEPS) || event.altKey) return;
  if (event.key.startsWith("Arrow") && event.target.closest(CONTROLS)) return;
  event.preventDefault();
  event.stopPropagation();
  turn(STEPS[event.key]);
}

addEventListener("keydown", hear, true);
addEventListener("message", ({ data, source }) => {
  if (source?.parent !== window) return; // only the boards on our slides
  if (data.isOpen) document.body.classList.add("umm-has-room");
  if (data.key in STEPS) turn(STEPS[data.key]);
});
let seen = "0 0";
new MutationObserver(() => {
  const now = `${count()} ${count() && outputs().length}`;
  if (now === seen) return;
  seen = now;
  show();
}).observe(document.body, { childList: true, subtree: true });

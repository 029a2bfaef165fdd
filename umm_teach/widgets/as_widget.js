// Makes a widget of an input. The book mounts the same inputs itself.
//
// An input's module exports mount(element, settings, change). It calls change(value) when the
// reader enters a value, and returns these functions:
//   show(value)    for a change that did not come from the input itself;
//   limit(values)  in a book with no Python: offer only these values, or with null, all again;
//   offer(offers)  if the control has any (see kit/controls.py);
//   restart()      if its settings have restartsOn, for when one of those controls changes;
//   remove()       if it has anything to stop.

const BUSY_MS = 60; // quick presses reach the kernel together

// A reader's own flips outlast a reload and a second Run All, for as long as the tab is open.
function ownFlips({ label, examples }) {
  const key = `umm_teach:flips:${label}`;
  try {
    const keep = (flips) => examples.includes(flips) || sessionStorage.setItem(key, flips.slice(0, 1e5));
    return examples && { kept: sessionStorage.getItem(key), keep };
  } catch {} // storage is turned off
}

export const asWidget = (mount) => ({
  render({ model, el }) {
    let latest, isUnsent, pause;
    function send() {
      pause = isUnsent ? setTimeout(send, BUSY_MS) : null;
      if (!isUnsent) return;
      isUnsent = false;
      model.set("plain", latest);
      // A widget's state travels as JSON, so a file's bytes need a message of their own.
      if (latest?.content?.byteLength === undefined) model.save_changes();
      else model.send({ ...latest, content: null }, undefined, [latest.content]);
    }
    const settings = model.get("settings");
    const own = ownFlips(settings);
    const input = mount(el, settings, (value) => {
      [latest, isUnsent] = [value, true];
      own?.keep(value);
      if (!pause) send();
    });
    if (own?.kept) input.show(own.kept);
    function follow() {
      if (model.get("plain") === latest) return;
      [latest, isUnsent] = [model.get("plain"), false];
      input.show(latest);
    }
    const offer = () => input.offer?.(model.get("offers"));
    model.on("change:plain", follow);
    model.on("change:offers", offer);
    follow();
    offer();
    return () => input.remove?.();
  },
});

// Makes a widget of an input. The book mounts the same inputs itself.
//
// An input's module exports mount(element, settings, change). It calls change(value) when the
// reader enters a value, and returns these functions:
//   show(value)    for a change that did not come from the input itself;
//   limit(values)  in a book with no Python: offer only these values, or with null, all again;
//   offer(offers)  if the control has any (see kit/controls.py);
//   remove()       if it has anything to stop.

const BUSY_MS = 60; // quick presses reach the kernel together

export const asWidget = (mount) => ({
  render({ model, el }) {
    let latest, isUnsent, pause;
    function send() {
      pause = isUnsent ? setTimeout(send, BUSY_MS) : null;
      if (!isUnsent) return;
      isUnsent = false;
      model.set("plain", latest);
      model.save_changes();
    }
    const input = mount(el, model.get("settings"), (value) => {
      [latest, isUnsent] = [value, true];
      if (!pause) send();
    });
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

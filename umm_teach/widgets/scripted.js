// Hands a script the state that scripted.py keeps apart from it.

const FAILED = "This panel could not start. Run its cell again; if that fails, reload the page first.";

export const drawnBy = ({ render }) => ({
  async render({ model: own, el, host, signal }) {
    try {
      const state = await host.getModel(own.get("state"));
      const on = (name, listener) => {
        state.on(name, listener);
        signal.addEventListener("abort", () => state.off(name, listener));
      };
      return render({ model: { ...state, on }, el, host });
    } catch (problem) {
      console.error(problem);
      Object.assign(el.appendChild(document.createElement("div")), {
        className: "umm-error",
        role: "alert",
        textContent: FAILED,
      });
    }
  },
});

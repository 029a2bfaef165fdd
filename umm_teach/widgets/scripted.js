// Hands a script the state that scripted.py keeps apart from it.

const FAILED = "This panel could not start. Run its cell again; if that fails, reload the page first.";

export const drawnBy = ({ render }) => ({
  async render({ model, el, host }) {
    try {
      return render({ model: await host.getModel(model.get("state")), el, host });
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

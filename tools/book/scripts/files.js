// Loads the book's data. A page that is opened from a folder may not fetch or import, but it may
// run a script. So each file is a script that leaves its value in its own element.

export const FOLDER = new URL(".", document.currentScript.src);

// Remembers what `make` promises for each name. A failure is tried again at the next call.
export function cached(make) {
  const promises = new Map();
  return (name) => {
    if (!promises.has(name)) {
      promises.set(name, make(name));
      promises.get(name).catch(() => promises.delete(name));
    }
    return promises.get(name);
  };
}

export const load = cached(
  (name) =>
    new Promise((done, fail) => {
      const script = document.head.appendChild(document.createElement("script"));
      script.onload = () => done(script.result);
      script.onerror = () => fail(new Error("a part of the book is out of reach"));
      script.src = new URL(name, FOLDER);
    }),
);

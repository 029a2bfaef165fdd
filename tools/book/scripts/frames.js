// The frames that the build has stored for a panel, in the format of frames.py.

import { cached, load } from "./files.js";

const loadFrames = cached(async (file) => {
  const bytes = Uint8Array.from(atob(await load(file)), (sign) => sign.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const lines = (await new Response(stream).text()).split("\n");
  const read = (line) => JSON.parse(lines[line]);
  const { index, axes } = read(lines.length - 1);

  function table(line) {
    if (lines[line].startsWith("[")) return lines[line];
    const rows = [];
    for (const [field, column] of Object.entries(read(line))) {
      read(column).forEach((value, place) => ((rows[place] ??= {})[field] = value));
    }
    return JSON.stringify(rows);
  }

  function at(key) {
    const frame = read(index[key]);
    for (const name in frame.data) frame.data[name] = table(frame.data[name]);
    return frame;
  }
  return { axes, has: (key) => key in index, at };
});

export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

// For each control, the place of its value on its axis, or -1.
const keyOf = (axes, position) =>
  Object.entries(axes).map(([name, values]) => {
    const wanted = JSON.stringify(position[name]);
    return values.findIndex((value) => JSON.stringify(value) === wanted);
  });

// `files` has the opening and the presets in its first, so that those show soonest.
export async function storedFrame(files, position) {
  let key;
  for (const file of files) {
    const frames = await loadFrames(file);
    key ??= keyOf(frames.axes, position);
    if (key.includes(-1)) break;
    if (frames.has(key)) return frames.at(key);
  }
}

// For each control, the values that have a frame while the other controls stay where they are.
export async function storedMoves(files, position) {
  const all = await Promise.all(files.map(loadFrames));
  const axes = all[0]?.axes ?? {};
  const key = keyOf(axes, position);
  const moves = Object.entries(axes).map(([name, values], moved) => {
    const to = (stop) => key.map((place, k) => (k === moved ? stop : place));
    return [name, values.filter((_, stop) => all.some((frames) => frames.has(to(stop))))];
  });
  return Object.fromEntries(moves);
}

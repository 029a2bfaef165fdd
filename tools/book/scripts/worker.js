// Python, off the page's thread. The first message names the archives of runtime.py, and each
// later one is a request for in_page/requests.py.

const CACHE = "umm_teach";

// Names hold checksums, so any stored copy will do. Plain http has only the ordinary cache.
async function download({ file, size }, report) {
  const url = new URL(`python/${file}`, location);
  const cache = await self.caches?.open(CACHE).catch(() => null);
  const stored = await cache?.match(url);
  const response = stored ?? (await fetch(url, { cache: cache ? "default" : "force-cache" }));
  if (!response.ok) throw new TypeError(`the server answered ${response.status}`);
  const chunks = [];
  for (let reader = response.body.getReader(), part; !(part = await reader.read()).done; ) {
    chunks.push(part.value);
    report(part.value.length);
  }
  const packed = new Blob(chunks);
  if (packed.size !== size) throw new TypeError("the download was cut short");
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  const files = untar(await new Response(stream).arrayBuffer());
  if (cache && !stored) await replaceIn(cache, url, packed).catch(() => null); // it may be full
  return files;
}

async function replaceIn(cache, url, packed) {
  const stem = url.href.slice(0, url.href.lastIndexOf("-"));
  for (const old of await cache.keys()) if (old.url.startsWith(stem)) await cache.delete(old);
  await cache.put(url, new Response(packed));
}

function untar(buffer) {
  const [files, decoder] = [new Map(), new TextDecoder()];
  const text = (start, length) => decoder.decode(buffer.slice(start, start + length)).split("\0")[0];
  for (let start = 0; text(start, 100); ) {
    const name = [text(start + 345, 155), text(start, 100)].filter(Boolean).join("/");
    const size = parseInt(text(start + 124, 12), 8);
    files.set(name, new Uint8Array(buffer, start + 512, size));
    start += 512 * (1 + Math.ceil(size / 512));
  }
  return files;
}

async function boot(core) {
  const address = (name, type) => URL.createObjectURL(new Blob([core.get(name)], { type }));
  const script = (name) => import(address(name, "text/javascript"));
  const [loader, engine] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs"].map(script));

  // Pyodide wants to fetch its own engine, and waits for ever if that cannot start.
  const { fetch } = self;
  self.fetch = async (url, ...rest) =>
    `${url}`.endsWith("pyodide.asm.wasm") ? new Response() : fetch(url, ...rest);
  return new Promise((done, fail) => {
    WebAssembly.instantiateStreaming = (_, imports) =>
      WebAssembly.instantiate(core.get("pyodide.asm.wasm"), imports).catch(fail);
    const settings = {
      indexURL: new URL("python/", location).href,
      packageBaseUrl: new URL("python/", location).href, // never a CDN
      createPyodideModule: engine.default,
      stdLibURL: address("python_stdlib.zip"),
      lockFileContents: new TextDecoder().decode(core.get("pyodide-lock.json")),
      stdin: () => null,
    };
    loader.loadPyodide(settings).then(done, fail);
  });
}

async function start(archives) {
  let loaded = 0;
  const report = (bytes) => postMessage({ loaded: (loaded += bytes) });
  const [core, ...packages] = archives.map((archive) => download(archive, report));
  const [pyodide, ...folders] = await Promise.all([core.then(boot), ...packages]);
  for (const [name, bytes] of folders.flatMap((files) => [...files])) {
    const path = `/packages/${name}`;
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, bytes);
  }
  pyodide.runPython("import sys; sys.path.append('/packages'); sys.dont_write_bytecode = True");
  const { answer } = pyodide.pyimport("in_page.requests");
  return (request) => {
    const translated = pyodide.toPy(request);
    try {
      return answer(translated);
    } finally {
      translated.destroy();
    }
  };
}

const postFailure = (problem) =>
  postMessage({ failure: { name: problem.name, message: `${problem.message ?? problem}` } });

// Pyodide does not wait for its first piece of WebAssembly, so a lack of memory there gets loose.
onunhandledrejection = ({ reason }) => reason instanceof RangeError && postFailure(reason);

let answer;
onmessage = async ({ data }) => {
  try {
    if (answer) postMessage({ reply: answer(data) });
    else ((answer = await start(data)), postMessage({ isReady: true }));
  } catch (problem) {
    postFailure(problem);
  }
};

// For the build: node precompile.mjs STAGE starts the staged Python, and runs precompile.py in it.

import { join } from "node:path";
import { pathToFileURL } from "node:url";

const stage = process.argv[2];
const { loadPyodide } = await import(pathToFileURL(join(stage, "pyodide", "pyodide.mjs")));
const pyodide = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
for (const part of ["pyodide", "libraries", "course"]) {
  pyodide.mountNodeFS(`/${part}`, join(stage, part));
}
pyodide.runPython(`
import sys
sys.path += ["/libraries", "/course"]
sys.dont_write_bytecode = True
from in_page.precompile import precompile
precompile("/pyodide/python_stdlib.zip")
`);

"""Calls one function of vl-convert: JSON on standard input, the result on standard output.

vega_process.py runs this file as a script, so it imports nothing of the package.
"""

import json
import sys

if __name__ == "__main__":
    import vl_convert

    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # an abort leaves no file behind
    function, argument, options = json.load(sys.stdin.buffer)
    result = getattr(vl_convert, function)(argument, **options)
    sys.stdout.buffer.write(result.encode() if isinstance(result, str) else result)

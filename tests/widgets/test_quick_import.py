import subprocess
import sys

SCRIPT = """
import sys
from umm_teach.panels.fake_coin import machine
machine()
assert "altair" in sys.modules
assert "rfc3987_syntax" not in sys.modules

from jsonschema import FormatChecker
assert FormatChecker().conforms("http://example.org/a", "iri")
assert not FormatChecker().conforms("not an address", "iri")
assert sys.modules["rfc3987_syntax"].__file__
"""


def test_panels_load_without_the_slow_module_and_jsonschema_loses_no_check():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr

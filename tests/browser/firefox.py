"""The system's Firefox, by WebDriver BiDi. Playwright asks for more than its ESR has."""

import itertools
import json
import os
import re
import shutil
import subprocess
import time
from contextlib import closing, contextmanager

import websocket

from tools.browser import PATIENCE_MS, free_port, is_outside

KEYS = {"→": "\ue014", "\n": "\ue007"}


def firefox_path():
    """The browser named by $FIREFOX, or the first one on the PATH."""
    names = [os.environ.get("FIREFOX", ""), "firefox-esr", "firefox"]
    return next(filter(None, map(shutil.which, names)), None)


def patiently(attempt):
    """The first true result of `attempt`, or its last one."""
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while not (result := attempt()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return result


class FirefoxTab:
    """A tab whose every request, except to loopback, goes to a proxy that is not there.

    An element is named by a JavaScript expression.
    """

    def __init__(self, connection):
        self._connection, self._ids = connection, itertools.count()
        self.outside_requests, self.errors = [], []
        nowhere = f"127.0.0.1:{free_port()}"
        proxy = {"proxyType": "manual", "httpProxy": nowhere, "sslProxy": nowhere}
        self.send("session.new", capabilities={"alwaysMatch": {"proxy": proxy}})
        self._context = self.send("browsingContext.create", type="tab")["context"]
        events = ["network.beforeRequestSent", "log.entryAdded"]
        self.send("session.subscribe", events=events, contexts=[self._context])

    def send(self, method, **params):
        number = next(self._ids)
        self._connection.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self._connection.recv())).get("id") != number:
            event = message["params"]
            if "request" in event and is_outside(event["request"]["url"]):
                self.outside_requests.append(event["request"]["url"])
            elif event.get("type") == "javascript" and event["level"] == "error":
                self.errors.append(event["text"])
        assert message["type"] == "success", message
        return message["result"]

    def go(self, url):
        self.send("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def _evaluate(self, script):
        target = {"context": self._context}
        reply = self.send("script.evaluate", expression=script, target=target, awaitPromise=True)
        return reply.get("result", {})

    def value(self, script):
        """A number, a truth value or a text, or None if the script throws."""
        return self._evaluate(script).get("value")

    def expect_text(self, element, words):
        text = f"{element}.innerText"
        assert patiently(lambda: words in (self.value(text) or "")), self.value(text)

    def _act(self, kind, actions):
        source = {"type": kind, "id": kind, "actions": actions}
        self.send("input.performActions", context=self._context, actions=[source])

    def click(self, element):
        assert patiently(lambda: self.value(f"{element}.checkVisibility()")), element
        self.value(f"{element}.scrollIntoView({{block: 'center', behavior: 'instant'}})")
        origin = {"type": "element", "element": {"sharedId": self._evaluate(element)["sharedId"]}}
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", [{"type": "pointerMove", "x": 0, "y": 0, "origin": origin}, *press])

    def type(self, element, keys):
        """Press keys in an element, over any text that it holds."""
        self.value(f"{element}.focus(); {element}.select()")
        strokes = itertools.product(keys, ("keyDown", "keyUp"))
        self._act("key", [{"type": kind, "value": KEYS.get(key, key)} for key, kind in strokes])


@contextmanager
def firefox_tab(profile):
    """A headless Firefox, which keeps its files in the folder `profile`."""
    log = profile / "firefox.log"
    options = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    with log.open("w") as output:
        process = subprocess.Popen([firefox_path(), *options], stdout=output, stderr=output)
    try:
        address = patiently(lambda: re.search(r"listening on (ws://\S+)\n", log.read_text()))
        assert address, log.read_text()
        settings = {"suppress_origin": True, "timeout": PATIENCE_MS / 1000}
        with closing(websocket.create_connection(f"{address[1]}/session", **settings)) as socket:
            yield FirefoxTab(socket)
    finally:
        process.terminate()
        process.wait()

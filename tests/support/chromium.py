"""The page in a real Chromium, driven through its DevTools pipe."""

import base64
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

# Keeps each file that the page offers to save, and lets it be saved only when asked.
KEEP_SAVED = """
const createUrl = URL.createObjectURL, click = HTMLAnchorElement.prototype.click;
URL.createObjectURL = file => createUrl(window.saved = file);
HTMLAnchorElement.prototype.click = function () { if (window.reallySaves) click.call(this); };
"""


class Page:
    def __init__(self, path, width=1200, height=900):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        (ours, theirs), (theirs_too, self.commands) = os.pipe(), os.pipe()
        flags = ["--headless", "--disable-gpu", "--remote-debugging-pipe", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 f"--user-data-dir={self.profile.name}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        self.browser = subprocess.Popen(
            ["bash", "-c", f'exec chromium "$@" 3<&{theirs_too} 4>&{theirs}', "-", *flags],
            pass_fds=(theirs, theirs_too), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(theirs)
        self.answers, self.unread, self.count, self.session = ours, b"", 0, None
        self.requests, self.errors = [], []
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target,
                                 flatten=True)["sessionId"]
        for domain in "Page", "Network", "Runtime", "Log":
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.call("Page.addScriptToEvaluateOnNewDocument", source=f"{{{KEEP_SAVED}}}")
        self.resize(width, height)
        self.call("Page.navigate", url=Path(path).resolve().as_uri())
        self.wait("document.querySelector('[name=to]')?.value")

    def __enter__(self):
        return self

    def __exit__(self, kind, *_):
        self.session = None
        self.call("Browser.close")
        self.browser.wait()
        leaving = [url for url in self.requests[1:] if not url.startswith(("blob:", "data:"))]
        assert kind or (self.requests and not leaving and not self.errors), (leaving, self.errors)

    def call(self, method, **params):
        self.count += 1
        command = {"id": self.count, "method": method, "params": params}
        command.update({"sessionId": self.session} if self.session else {})
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                more = os.read(self.answers, 1 << 20)
                assert more, "Chromium has gone"
                self.unread += more
            text, _, self.unread = self.unread.partition(b"\0")
            answer = json.loads(text)
            if answer.get("id") == self.count:
                assert "error" not in answer, answer
                return answer["result"]
            if answer.get("method") == "Network.requestWillBeSent":
                self.requests.append(answer["params"]["request"]["url"])
            elif answer.get("method") in ("Runtime.exceptionThrown", "Log.entryAdded"):
                self.errors.append(answer["params"])

    def evaluate(self, code):
        answer = self.call("Runtime.evaluate", expression=code, awaitPromise=True,
                           returnByValue=True, userGesture=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def wait(self, code):
        deadline = time.monotonic() + 60
        while not self.evaluate(code):
            assert time.monotonic() < deadline, code
            time.sleep(0.005)

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def text(self, selector):
        return self.evaluate(f"document.querySelector({selector!r}).innerText")

    def click(self, selector):
        self.evaluate(f"document.querySelector({selector!r}).click()")

    def set(self, name, value):
        """Returns whether the page has such a control, and it such a value."""
        return self.evaluate(f"""(value => {{
            const control = document.querySelector('[name={name}], #{name}');
            if (!control) return false;
            control[control.type === 'checkbox' ? 'checked' : 'value'] = value;
            control.dispatchEvent(new Event('input', {{bubbles: true}}));
            return control.type === 'checkbox' || control.value === value;
        }})({json.dumps(value)})""")

    def press(self, key, text=""):
        code = {"Tab": 9, "Enter": 13}.get(key, 0)
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=code,
                      text=text if kind == "keyDown" else "")

    def drop(self, *paths):
        data = {"items": [], "files": [str(Path(path).resolve()) for path in paths],
                "dragOperationsMask": 1}
        self.evaluate("document.querySelector('#loaded').textContent = ''")
        for kind in "dragEnter", "dragOver", "drop":
            self.call("Input.dispatchDragEvent", type=kind, x=30, y=30, data=data)
        self.wait("document.querySelector('#loaded').textContent")

    def verdict(self):
        self.wait("document.querySelector('#verdict').textContent")
        return self.text("#verdict")

    def convert(self):
        self.click("#convert")
        return self.verdict()

    def speak_english(self):
        self.click("#language")
        self.wait("document.documentElement.lang === 'en'")

    def saved(self, button="#save"):
        self.click(button)
        return bytes(self.evaluate("saved.arrayBuffer().then(all => [...new Uint8Array(all)])"))

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

"""Headless Chromium, driven through its DevTools protocol over a pair of pipes."""

import base64
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from harness.frames import HEIGHT, WIDTH, checksum, wait_until

KEY_CODES = {"up": "ArrowUp", "down": "ArrowDown", "left": "ArrowLeft", "right": "ArrowRight",
             "z": "KeyZ", "x": "KeyX", "enter": "Enter"}

# A game waits at the end of a frame while its tab is hidden. So by hiding the tab at the right
# moment, a test can stop one at any frame, however fast or slow the machine is.
FRAME_STEPPER = """
    var stepper = { frame: 0, stopAt: 0, isStopped: false };
    Object.defineProperty(document, "hidden", { get() {
        stepper.isStopped = stepper.frame === stepper.stopAt;
        if (!stepper.isStopped) stepper.frame++;
        return stepper.isStopped;
    } });
"""


class Browser:
    def __enter__(self) -> "Browser":
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        # Chromium wants the pipes as 3 and 4. It may look up no host, and its sandbox would refuse
        # to start in a container.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >&2', "sh", "--headless",
             "--remote-debugging-pipe", f"--user-data-dir={self.profile.name}", "--no-sandbox",
             "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run",
             "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread = b""
        self.last_id = 0
        self.session: dict[str, str] = {}
        return self

    def __exit__(self, *_: object) -> None:
        self.process.communicate(b'{"id": 0, "method": "Browser.close"}\0')
        self.profile.cleanup()

    def receive(self) -> Any:
        assert self.process.stdout
        while b"\0" not in self.unread:
            more = os.read(self.process.stdout.fileno(), 1 << 20)
            assert more, "Chromium has ended"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        assert message.get("method") != "Runtime.exceptionThrown", message
        return message

    def call(self, method: str, **params: object) -> Any:
        assert self.process.stdin
        self.last_id += 1
        request = {"id": self.last_id, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while (message := self.receive()).get("id") != self.last_id:
            pass
        assert "error" not in message, message
        return message["result"]

    def open(self, page: str, size: tuple[int, int] = (800, 600), touch: bool = False) -> None:
        """Opens the file in a new tab. A game there stops at the end of its first frame."""
        self.session = {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **tab, flatten=True)
        self.call("Runtime.enable")
        self.call("Page.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=size[0], height=size[1],
                  deviceScaleFactor=1, mobile=touch)
        self.call("Emulation.setTouchEmulationEnabled", enabled=touch, maxTouchPoints=5)
        self.call("Page.addScriptToEvaluateOnNewDocument", source=FRAME_STEPPER)
        self.call("Page.navigate", url=Path(page).resolve().as_uri())
        self.wait_for("location.protocol === 'file:' && document.readyState === 'complete'")

    def evaluate(self, expression: str) -> Any:
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def wait_for(self, condition: str) -> None:
        wait_until(condition, lambda: self.evaluate(condition))

    def text(self, selector: str) -> str:
        return str(self.evaluate(f"document.querySelector({json.dumps(selector)}).textContent"))

    def box(self, selector: str) -> dict[str, float]:
        """Its x, y, width and height; all 0 while it is not shown."""
        return dict(self.evaluate(f"document.querySelector({json.dumps(selector)})"
                                  ".getBoundingClientRect().toJSON()"))

    def wait_for_end(self) -> str:
        """Gives what the page says of how the program ended."""
        wait_until("the program ends", lambda: self.text("#status"))
        return self.text("#status")

    def run_to(self, frame: int) -> None:
        """Lets a game go on until it has shown that frame, and is about to take the keys."""
        self.evaluate(f"stepper.stopAt = {frame};"
                      "document.dispatchEvent(new Event('visibilitychange'))")
        wait_until(f"frame {frame} is shown", lambda: self.text("#status") or self.evaluate(
            f"stepper.isStopped && stepper.frame === {frame}"))

    def canvas(self) -> str:
        """The checksum of the picture."""
        pixels = bytearray(base64.b64decode(self.evaluate(f"""
            new Promise(requestAnimationFrame).then(() => {{
                const context = document.querySelector("canvas").getContext("2d");
                const bytes = context.getImageData(0, 0, {WIDTH}, {HEIGHT}).data;
                return btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(""));
            }})""")))
        assert set(pixels[3::4]) == {255}, "the picture is not opaque"
        del pixels[3::4]
        return checksum(bytes(pixels))

    def keys(self, up: list[str], down: list[str]) -> None:
        for action, keys in [("keyUp", up), ("keyDown", down)]:
            for key in keys:
                self.call("Input.dispatchKeyEvent", type=action, code=KEY_CODES.get(key, key))

    def type_line(self, line: str) -> None:
        self.wait_for("document.activeElement.id === 'line'")
        self.call("Input.insertText", text=line)
        self.call("Input.dispatchKeyEvent", type="keyDown", key="Enter", code="Enter", text="\r")
        self.call("Input.dispatchKeyEvent", type="keyUp", key="Enter", code="Enter")

    def point(self, selector: str, across: float = 0.5, down: float = 0.5) -> dict[str, float]:
        box = self.box(selector)
        assert box["width"] > 0, f"{selector} is not shown"
        return {"x": box["x"] + across * box["width"], "y": box["y"] + down * box["height"]}

    def click(self, selector: str) -> None:
        point = self.point(selector)
        for action in ["mousePressed", "mouseReleased"]:
            self.call("Input.dispatchMouseEvent", type=action, button="left", clickCount=1, **point)

    def touch(self, action: str, *fingers: dict[str, float]) -> None:
        """The action is Start, Move or End."""
        self.call("Input.dispatchTouchEvent", type=f"touch{action}",
                  touchPoints=[dict(finger, id=n) for n, finger in enumerate(fingers)])
        self.evaluate("new Promise(requestAnimationFrame)")  # Moves are delivered at a repaint.

    def save_screenshot(self, path: str) -> None:
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

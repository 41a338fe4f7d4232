"""A private X server, and what a user can do there to a program's window."""

import ctypes
import os
import struct
import subprocess

from harness.frames import wait_until

KEY_NAMES = {"up": "Up", "down": "Down", "left": "Left", "right": "Right", "enter": "Return"}


def run(*command: str) -> bytes:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


class Desktop:
    """While it is entered, DISPLAY names it."""

    def __enter__(self) -> "Desktop":
        self.server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
                                        "-screen", "0", "1600x1200x24"], stdout=subprocess.PIPE)
        assert self.server.stdout
        os.environ["DISPLAY"] = f":{int(self.server.stdout.readline())}"
        return self

    def __exit__(self, *_: object) -> None:
        self.server.terminate()
        self.server.wait()

    def windows(self, title: str) -> list[str]:
        search = ["xdotool", "search", "--onlyvisible", "--name", f"^{title}$"]
        return subprocess.run(search, stdout=subprocess.PIPE, text=True).stdout.split()

    def focus(self, title: str) -> None:
        """Chooses the window that the methods below act on."""
        wait_until("a window opens", lambda: self.windows(title))
        [self.window] = self.windows(title)
        run("xdotool", "windowfocus", "--sync", self.window)

    def keys(self, up: list[str], down: list[str]) -> None:
        """These come through the server's own keyboard, as a person's would."""
        for action, keys in [("keyup", up), ("keydown", down)]:
            for key in keys:
                run("xdotool", action, KEY_NAMES.get(key, key))

    def resize(self, width: int, height: int) -> None:
        run("xdotool", "windowmove", self.window, "0", "0",
            "windowsize", "--sync", self.window, str(width), str(height))

    def screenshot(self) -> list[bytes]:
        """Each row of the window, with red, green and blue for each pixel."""
        dump = run("xwd", "-silent", "-nobdrs", "-id", self.window)
        header = struct.unpack_from(">25I", dump)
        width, height, pixel_bytes, row_bytes = header[4], header[5], header[11] // 8, header[12]
        rows = []
        for start in range(len(dump) - height * row_bytes, len(dump), row_bytes):
            row = bytearray(3 * width)
            for part in range(3):
                row[part::3] = dump[start + 2 - part:start + pixel_bytes * width:pixel_bytes]
            rows.append(bytes(row))
        return rows

    def close_window(self) -> None:
        """Sends what a window manager sends for a click on the close button."""
        x11 = ctypes.CDLL("libX11.so.6")
        x11.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(x11.XOpenDisplay(None))
        protocols, delete = (x11.XInternAtom(display, name, False)
                             for name in [b"WM_PROTOCOLS", b"WM_DELETE_WINDOW"])
        client_message, bits, event_size = 33, 32, 192
        event = struct.pack("iLiPLLil", client_message, 0, 0, 0, int(self.window), protocols, bits,
                            delete).ljust(event_size, b"\0")
        x11.XSendEvent(display, ctypes.c_ulong(int(self.window)), False, ctypes.c_long(0), event)
        x11.XCloseDisplay(display)

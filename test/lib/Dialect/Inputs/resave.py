"""Writes a source again, into the present folder, in each way that an editor might save it."""

import sys
from pathlib import Path

source = Path(sys.argv[1])
text = source.read_text(encoding="utf-8")
forms = {
    "bom": text.encode("utf-8-sig"),
    "utf16le": f"\ufeff{text}".replace("\n", "\r\n").encode("utf-16-le"),
    "utf16be": f"\ufeff{text}".encode("utf-16-be"),
    "cp1252": text.encode("cp1252"),
    "cr": text.replace("\n", "\r").encode(),
    "dos": (text.replace("\n", "\r\n") + "\x1a").encode(),
    "unended": text.rstrip().encode(),
    "tabs": text.replace(" ", "\t").encode(),
    "nbsp": text.replace(" ", "\u00a0").encode(),
    "spaced": text.replace("\n", " \n\t\n  ").encode(),
}
for name, content in forms.items():
    Path(f"saved-{name}{source.suffix}").write_bytes(content)

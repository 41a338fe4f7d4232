"""A lit format that runs the examples in README.md and docs/, one test a page.

A fenced block marked `LANGUAGE file=NAME` is saved as NAME. In a block marked `console`, a line
that starts with `$ ` is run, and the lines after it are what it must print, on standard output and
standard error together. A line `...` stands for any lines, and `...` within a line for any text.
A page's commands share a folder, which starts with a copy of examples/; `$?` is kept between them.
A block marked `console requires=FEATURE,...` is left out where lit lacks one of the features.
"""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import lit.formats
import lit.Test

ROOT = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^```(\S*)([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
PATIENCE = 300


def tidy(text: str) -> list[str]:
    """Spaces at the end of a line and blank lines at the end cannot be seen on a page."""
    return [line.rstrip() for line in text.rstrip().splitlines()]


def matches(want: str, got: str) -> bool:
    pattern = "".join(r"(?:.*\n)*" if line.strip() == "..."
                      else ".*".join(map(re.escape, line.split("..."))) + "\n"
                      for line in tidy(want))
    return re.fullmatch(pattern, "".join(line + "\n" for line in tidy(got))) is not None


def failures(page: str, folder: Path, env: dict[str, str], features: set[str]) -> Iterator[str]:
    status = 0
    for language, info, body in FENCE.findall(page):
        attributes = dict(re.findall(r"(\w+)=(\S+)", info))
        if "file" in attributes:
            file = folder / attributes["file"]
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(body)
        required = set(attributes.get("requires", "").split(",")) - {""}
        if language != "console" or not required <= features:
            continue
        for command, want in COMMAND.findall(body):
            result = subprocess.run(["bash", "-c", f"(exit {status}); {command}"], cwd=folder,
                                    env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                    stderr=subprocess.STDOUT, timeout=PATIENCE)
            status = result.returncode
            got = result.stdout.decode(errors="replace")
            if not matches(want, got):
                yield f"$ {command}\n--- the page shows:\n{want}--- it printed:\n{got}"
            elif status != 0 and not want:
                yield f"$ {command}\nfailed silently, with status {status}"


class ManualTest(lit.formats.TestFormat):  # type: ignore[misc]
    def getTestsInDirectory(self, suite: Any, path: tuple[str, ...], lit_config: Any,
                            config: Any) -> Iterator[Any]:
        for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
            if "```console" in page.read_text():
                test = lit.Test.Test(suite, (*path, page.name), config)
                test.page = page
                yield test

    def execute(self, test: Any, lit_config: Any) -> tuple[Any, str]:
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(ROOT / "examples", Path(scratch, "examples"))
            report = "\n".join(failures(test.page.read_text(), Path(scratch),
                                        test.config.environment, test.config.available_features))
        return (lit.Test.FAIL if report else lit.Test.PASS), report

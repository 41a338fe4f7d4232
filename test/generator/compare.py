"""Compiles a program in several ways, and compares each run with a second opinion."""

import os
import re
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from generator.program import Dialect, Outcome, Program, Unusable

RUNTIME_ERROR = 70
# Only to end a run that hangs. Limits on processor time do not depend on the machine's load.
SECONDS_TO_COMPILE = 120
SECONDS_TO_RUN = 10
ENVIRONMENT = {"ATTO_NO_FILES": "1", "ATTO_HEADLESS": "1", "ATTO_MAX_FRAMES": "100",
               "ATTO_SEED": "1", "ATTO_CLOCK": "1000000000", "WINEDEBUG": "-all"}


@dataclass(frozen=True)
class Way:
    """Options for attoc, and the words that go before the program's name to run it."""

    flags: tuple[str, ...]
    runner: tuple[str, ...] = ()


INTERPRET = Way(("-finterpret",))


@dataclass(frozen=True)
class Fault:
    way: Way
    kind: str  # Shrinking keeps this the same.
    detail: str

    def __str__(self) -> str:
        return f"{' '.join(self.way.flags)}: {self.kind}: {self.detail}"


class NotCompiled(Exception):
    pass


def limited(seconds: int, command: list[str]) -> list[str]:
    return ["sh", "-c", f'ulimit -c 0; ulimit -S -t {seconds}; exec "$@"', "sh", *command]


def execute(command: list[str], folder: Path, seconds: int) -> Outcome:
    """A program that sleeps uses no processor time, so there is a lax limit by the clock too."""
    with (open(folder / "input") as answers, open(folder / "output", "wb") as output,
          open(folder / "errors", "wb") as errors):
        try:
            status = subprocess.run(limited(seconds, command), cwd=folder, stdin=answers,
                                    stdout=output, stderr=errors, env=os.environ | ENVIRONMENT,
                                    timeout=20 * seconds).returncode
        except subprocess.TimeoutExpired:
            status = -signal.SIGXCPU
    if status == -signal.SIGXCPU:
        return Outcome(b"", None)
    line = re.search(rb":(\d+): runtime error: ", (folder / "errors").read_bytes())
    return Outcome((folder / "output").read_bytes(), status, int(line[1]) if line else None)


def first_difference(got: bytes, want: bytes) -> str:
    at = len(os.path.commonprefix([got, want]))
    start = max(0, at - 30)
    return f"at byte {at}, got {got[start:at + 30]!r}, want {want[start:at + 30]!r}"


@dataclass(frozen=True)
class Comparer:
    attoc: Path
    dialect: Dialect

    def run(self, program: Program, way: Way) -> Outcome:
        with tempfile.TemporaryDirectory() as folder:
            source = "program" + self.dialect.suffix
            Path(folder, source).write_bytes(self.dialect.encode(program))
            command = [str(self.attoc), "-w", *program.flags, *way.flags, source, "-o", "run.exe"]
            built = subprocess.run(limited(SECONDS_TO_COMPILE, command), cwd=folder,
                                   capture_output=True, text=True)
            if built.returncode != 0:
                raise NotCompiled(f"status {built.returncode}: {built.stderr[:400]}")
            Path(folder, "input").write_text(program.input)
            seconds = SECONDS_TO_RUN if self.dialect.always_ends else 1
            slowness = 10 if way.runner else 1
            return execute([*way.runner, "./run.exe"], Path(folder), seconds * slowness)

    def second_opinion(self, program: Program) -> Outcome:
        if self.dialect.reference:
            return self.dialect.reference(program)
        try:
            outcome = self.run(program, INTERPRET)
        except NotCompiled as refusal:
            raise Unusable(f"-finterpret: {refusal}") from refusal
        if outcome.status is None and self.dialect.always_ends:
            raise Unusable("it runs too long")
        return outcome

    def find_fault(self, program: Program, ways: list[Way]) -> Fault | None:
        want = self.second_opinion(program)
        if want.status not in (0, RUNTIME_ERROR, None):
            return Fault(INTERPRET, "crashed", f"status {want.status}")
        for way in ways[:1] if want.status is None else ways:
            try:
                got = self.run(program, way)
            except NotCompiled as refusal:
                is_refused = re.search(r":\d+:\d+: error: ", str(refusal))
                return Fault(way, "refused" if is_refused else "attoc failed", str(refusal))
            if got.status not in (0, RUNTIME_ERROR, None):
                return Fault(way, "crashed", f"status {got.status}")
            if None in (got.status, want.status) and not self.dialect.always_ends:
                continue
            if got.status is None:
                return Fault(way, "hung", "it was stopped")
            if got.output != want.output:
                return Fault(way, "wrong result", first_difference(got.output, want.output))
            if got != want:
                return Fault(way, "wrong result", f"status {got.status} at line {got.error_line}, "
                                                  f"want {want.status} at line {want.error_line}")
        return None

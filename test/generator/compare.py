"""Compiles a program in several ways, and compares each run with a second opinion."""

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from generator.program import Dialect, Outcome, Program, Unusable

RUNTIME_ERROR = 70
# Only to end a run that hangs. Limits on processor time do not depend on the machine's load.
SECONDS_TO_COMPILE = 120
SECONDS_TO_RUN = 5


@dataclass(frozen=True)
class Way:
    """Options for attoc, and the words that go before the program's name to run it."""

    flags: tuple[str, ...]
    runner: tuple[str, ...] = ()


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
    return ["sh", "-c", f'ulimit -c 0; ulimit -t {seconds}; exec "$@"', "sh", *command]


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
            Path(folder, source).write_text(program.text)
            command = [str(self.attoc), "-w", *program.flags, *way.flags, source, "-o", "run.exe"]
            built = subprocess.run(limited(SECONDS_TO_COMPILE, command), cwd=folder,
                                   capture_output=True, text=True)
            if built.returncode != 0:
                raise NotCompiled(f"status {built.returncode}: {built.stderr[:400]}")
            seconds = SECONDS_TO_RUN * (10 if way.runner else 1)
            ran = subprocess.run(limited(seconds, [*way.runner, "./run.exe"]), cwd=folder,
                                 input=program.input.encode(), capture_output=True,
                                 env=os.environ | {"ATTO_NO_FILES": "1", "ATTO_HEADLESS": "1",
                                                   "ATTO_SEED": "1", "WINEDEBUG": "-all"})
        line = re.search(rb":(\d+): runtime error: ", ran.stderr)
        return Outcome(ran.stdout, ran.returncode, int(line[1]) if line else None)

    def second_opinion(self, program: Program) -> Outcome:
        if self.dialect.reference:
            return self.dialect.reference(program)
        try:
            outcome = self.run(program, Way(("-finterpret",)))
        except NotCompiled as refusal:
            raise Unusable(f"-finterpret: {refusal}") from refusal
        if outcome.status not in (0, RUNTIME_ERROR):
            raise Unusable(f"-finterpret: the program ended with status {outcome.status}")
        return outcome

    def find_fault(self, program: Program, ways: list[Way]) -> Fault | None:
        want = self.second_opinion(program)
        for way in ways:
            try:
                got = self.run(program, way)
            except NotCompiled as refusal:
                is_refused = re.search(r":\d+:\d+: error: ", str(refusal))
                return Fault(way, "refused" if is_refused else "attoc failed", str(refusal))
            if got.status not in (0, RUNTIME_ERROR):
                return Fault(way, "crashed or hung", f"status {got.status}")
            if got.output != want.output:
                return Fault(way, "wrong result", first_difference(got.output, want.output))
            if got != want:
                return Fault(way, "wrong result", f"status {got.status} at line {got.error_line}, "
                                                  f"want {want.status} at line {want.error_line}")
        return None

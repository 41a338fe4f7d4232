"""A lit format that compiles and runs the cases which conformance/README.md describes."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import tomllib
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import lit.formats
import lit.Test

SUFFIXES = {".asm", ".npl", ".atto", ".pasm", ".aop", ".bytecode", ".bin"}
INTERPRET = "interpret"
# Only to end a run that hangs: the slowest case needs a few seconds.
PATIENCE = 300


class Mismatch(Exception):
    """The case did not give the result that it must."""


def expect_bytes(what: str, got: bytes, want: bytes) -> None:
    if got != want:
        at = len(os.path.commonprefix([got, want]))
        start = max(0, at - 40)
        raise Mismatch(f"{what} differs at byte {at}:\n"
                       f"   got {got[start:at + 60]!r}\n  want {want[start:at + 60]!r}")


def contents(file: Path) -> bytes:
    return file.read_bytes() if file.exists() else b""


@dataclass
class Run:
    """One case, compiled in one way for one target."""

    source: Path
    flags: list[str]
    runner: list[str]

    def check(self, scratch: Path, env: dict[str, str]) -> None:
        table = contents(self.source.with_name("cases.toml")).decode()
        settings = tomllib.loads(table).get(self.source.stem, {})
        work, program, frames = scratch / "work", scratch / "program.exe", scratch / "frames"
        if self.beside(".files").is_dir():
            shutil.copytree(self.beside(".files"), work)
        work.mkdir(exist_ok=True)
        shutil.copyfile(self.source, work / self.source.name)

        def execute(command: list[str], status: int, stdin: bytes = b"") -> tuple[bytes, str]:
            result = subprocess.run(command, cwd=work, env=env, input=stdin, capture_output=True,
                                    timeout=PATIENCE)
            errors = result.stderr.decode(errors="replace")
            if result.returncode != status:
                raise Mismatch(f"{shlex.join(command)}\n"
                               f"ended with status {result.returncode}, not {status}\n{errors}")
            return result.stdout, errors

        attoc = ["attoc", *self.flags, *settings.get("flags", []), self.source.name,
                 "-o", str(program)]
        if line := settings.get("compile_error"):
            _, errors = execute(attoc, 1)
            if not re.search(rf":{line}:\d+: error: ", errors):
                raise Mismatch(f"no error at line {line}:\n{errors}")
        else:
            execute(attoc, 0)
            env = env | {"ATTO_HEADLESS": "1", "ATTO_FRAME_LOG": str(frames)}
            if self.beside(".keys").exists():
                env["ATTO_KEYS"] = str(self.beside(".keys"))
            env |= settings.get("env", {})
            output, errors = execute([*self.runner, str(program)], settings.get("status", 0),
                                     contents(self.beside(".in")))
            expect_bytes("standard output", output, contents(self.beside(".out")))
            expect_bytes("the frame log", contents(frames), contents(self.beside(".frames")))

        # The file's own name must not be what matches.
        pattern = settings.get("stderr", "")
        if not re.search(pattern, errors.replace(self.source.name, ""), re.IGNORECASE):
            raise Mismatch(f"standard error does not match /{pattern}/:\n{errors}")

    def beside(self, suffix: str) -> Path:
        return self.source.with_suffix(suffix)


class ConformanceTest(lit.formats.FileBasedTest):  # type: ignore[misc]
    """Makes one test of each case for each level and target that lit's parameters ask for."""

    def getTestsForPath(self, suite: Any, path: tuple[str, ...], lit_config: Any,
                        config: Any) -> Iterator[Any]:
        source = Path(suite.getSourcePath(path))
        if source.suffix not in SUFFIXES or any(part.endswith(".files") for part in path):
            return
        params = lit_config.params
        if zlib.crc32(source.name.encode()) % int(params.get("sample", 1)) != 0:
            return
        for target in params.get("targets", config.host).split(","):
            for level in params.get("levels", f"0,2,{INTERPRET}").split(","):
                if level == INTERPRET and "atto24" not in path:
                    continue
                flags = ["-finterpret" if level == INTERPRET else f"-O{level}"]
                if "cpu" in params:
                    flags.append(f"-mcpu={params['cpu']}")
                if target != config.host:
                    flags.append(f"--target={target}")
                test = lit.Test.Test(suite, (*path[:-1], " ".join([path[-1], *flags])), config)
                test.requires = [target]
                test.run = Run(source, flags, config.targets.get(target, []))
                yield test

    def execute(self, test: Any, lit_config: Any) -> tuple[Any, str]:
        if missing := test.getMissingRequiredFeatures():
            return lit.Test.UNSUPPORTED, f"cannot link and run programs for {missing[0]} here"
        with tempfile.TemporaryDirectory() as scratch:
            try:
                test.run.check(Path(scratch), test.config.environment)
            except (Mismatch, subprocess.TimeoutExpired) as failure:
                return lit.Test.FAIL, str(failure)
        return lit.Test.PASS, ""

"""Configuration for lit. Run the tests with build/bin/lit, which says where the build is."""

import ctypes.util
import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import Any

import lit.formats

config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

tests = Path(__file__).resolve().parent
sys.path.insert(0, str(tests))
from harness.targets import usable_targets  # noqa: E402

if "build" not in lit_config.params:
    lit_config.fatal("run the tests with build/bin/lit")
build = Path(lit_config.params["build"])
host = lit_config.params["host"]

config.name = "attoc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = {".test", ".air", ".asm", ".npl", ".atto", ".pasm", ".aop"}
config.excludes = {"Inputs", "bench", "harness"}
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test")

# attoc, air-opt, FileCheck, not, count, split-file and LLVM's other tools are simply on the path.
llvm = Path(lit_config.params["llvm"])
# conda-forge keeps FileCheck and its like in libexec.
tool_folders = [build / "bin", llvm, llvm.parent / "libexec/llvm"]
path = os.pathsep.join([*map(str, tool_folders), os.environ["PATH"]])
config.environment.update(PATH=path, LC_ALL="C.UTF-8", TZ="UTC", HOME=str(build / "test"),
                          WINEDEBUG="-all",
                          WINEPREFIX=os.environ.get("WINEPREFIX", str(build / "test" / "wine")))
config.environment.pop("DISPLAY", None)
# For the test that builds attoc again.
config.environment.update({name: value for name, value in os.environ.items()
                           if name.startswith(("CMAKE_", "CCACHE_"))})

config.substitutions += [
    ("%{root}", shlex.quote(str(tests.parent))),
    ("%{examples}", shlex.quote(str(tests.parent / "examples"))),
    ("%{build}", shlex.quote(str(build))),
    ("%{runtime}", shlex.quote(str(build / "lib" / "attoc" / host / "libattort.a"))),
    ("%{cmake}", "cmake -G Ninja" if shutil.which("ninja") else "cmake"),
    ("%{host}", host),
    ("%{python}", shlex.quote(sys.executable)),
]

# What a test may name in a REQUIRES line.
config.host = host
config.targets = usable_targets(tests.parent, build, host)
for triple, runner in config.targets.items():
    config.available_features.add(triple)
    config.substitutions.append((f"%{{run-{triple}}}", shlex.join(runner)))
for program in ["chromium", "dpkg-shlibdeps", "firefox-esr", "gdb", "git", "make", "man", "node",
                "perf", "wasm-opt", "xdotool", "Xvfb", "xwd"]:
    if shutil.which(program):
        config.available_features.add(program)
if ctypes.util.find_library("SDL2-2.0"):
    config.available_features.add("sdl2")
if lit_config.params["sanitize"].upper() in ("ON", "1", "TRUE", "YES"):
    config.available_features.add("sanitizers")
if "slow" in lit_config.params:
    config.available_features.add("slow")

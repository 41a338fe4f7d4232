"""Which targets' programs can be both linked and run on this machine."""

import shutil
from pathlib import Path


def usable_targets(root: Path, build: Path, host: str) -> dict[str, list[str]]:
    """Map each such triple to the words that go before a program's name to run it."""
    resources = build / "lib" / "attoc"
    targets: dict[str, list[str]] = {host: []}
    for row in (root / "runtime" / "targets.txt").read_text().splitlines():
        if row.startswith("#"):
            continue
        triple, _, runner, *_ = (cell.strip() for cell in row.split("|"))
        if triple != host and (resources / triple).is_dir() and shutil.which(runner):
            targets[triple] = [str(resources / "run-wasi.mjs") if runner == "node" else runner]
    return targets

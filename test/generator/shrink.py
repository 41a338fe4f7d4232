"""Takes lines out of a program for as long as it still shows its fault."""

import re
from collections.abc import Callable
from dataclasses import replace

from generator.program import Dialect, Program


def shrink(program: Program, dialect: Dialect, is_faulty: Callable[[Program], bool]) -> Program:
    """Tries runs of statements, ever shorter, and then the declarations that nothing needs."""
    lines: list[str | None] = list(program.lines)

    def build(kept: list[str | None]) -> Program:
        filled = (dialect.filler if line is None else line for line in kept)
        return replace(program, lines=tuple(line for line in filled if line is not None))

    def drop(indices: list[int]) -> bool:
        fewer = [None if index in indices else line for index, line in enumerate(lines)]
        if is_faulty(build(fewer)):
            lines[:] = fewer
            return True
        return False

    def drop_runs(is_candidate: Callable[[str], bool]) -> bool:
        has_dropped = False
        length = len(lines)
        while length > 1:
            left = [index for index, line in enumerate(lines) if line and is_candidate(line)]
            length = (min(length, len(left)) + 1) // 2 or 1
            for end in range(len(left), 0, -length):
                has_dropped |= drop(left[max(0, end - length):end])
        return has_dropped

    def is_declaration(line: str) -> bool:
        return re.match(dialect.declaration, line) is not None

    def is_unused(line: str) -> bool:
        """The generators' names end in a number."""
        name = re.search(r"[A-Za-z]+\d+", line)
        uses = re.findall(rf"\b{name[0]}\b", build(lines).text) if name else []
        return is_declaration(line) and len(uses) < 2

    while drop_runs(lambda line: not is_declaration(line)) | drop_runs(is_unused):
        pass
    return build(lines)

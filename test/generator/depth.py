"""procasm recursions of any size of frame, which end at the limit on depth or one call past it.

They are too deep for the reference interpreter, so the outcome is worked out from the limit's rule.
"""

import random

from generator.program import Dialect, Outcome, Program

LIMIT = 2**26
COST_OF_CALL = 8


def generate(rng: random.Random) -> Program:
    variables = [f"v{number}" for number in range(rng.choice([0, 1, 5, 30, 200]))]
    # main has one variable, and down has two besides those.
    calls = (LIMIT - COST_OF_CALL - 1) // (COST_OF_CALL + 2 + len(variables)) + rng.randint(0, 1)
    # None of this runs, but all of it has its place in the frame.
    after = [rng.choice(["out n", "retif n", "exec show n", f"out {rng.choice([*variables, 'n'])}"])
             for _ in range(rng.choice([1, 20, 200, 1500]))]
    return Program(("@main", ".var", "n 0d", ".code", "in n", "exec down n",
                    "@show", ".input", "x", ".code", "out x",
                    "@down", ".input", "n", ".var", "one 1d", *(f"{v} 1d" for v in variables),
                    ".code", *(f"add {v} n" for v in variables),
                    "sub n one", "execif n down n", "in n", *after),
                   input=str(calls), is_deep=True)


def reference(program: Program) -> Outcome:
    """The deepest call asks for input that is not there, if the limit lets it be made."""
    variables = sum(line.endswith(" 1d") for line in program.lines) + 1
    fits = COST_OF_CALL + 1 + int(program.input) * (COST_OF_CALL + variables) <= LIMIT
    return Outcome(b"", 70, program.lines.index("execif n down n") + 1 + fits)


DIALECT = Dialect("depth", ".pasm", generate, reference, declaration=r"(?!(out|retif|exec show) )")

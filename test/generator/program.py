"""What the dialects' generators and the comparison have in common."""

import random
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from generator import names

Fragment = Callable[[], None]


@dataclass(frozen=True)
class Program:
    lines: tuple[str, ...]
    flags: tuple[str, ...] = ()
    input: str = ""
    is_deep: bool = False  # It may recurse deeper than a WebAssembly host can.

    @property
    def text(self) -> str:
        return "\n".join(self.lines) + "\n"


@dataclass(frozen=True)
class Outcome:
    output: bytes
    status: int | None = 0  # None if the program had to be stopped.
    error_line: int | None = None


class Unusable(Exception):
    """The program is malformed or runs too long. Only shrinking makes such programs."""


@dataclass(frozen=True)
class Dialect:
    name: str
    suffix: str
    generate: Callable[[random.Random], Program]
    # Without one, attoc's -finterpret is the second opinion.
    reference: Callable[[Program], Outcome] | None
    # Matches the lines that others depend on, which the shrinker leaves until last.
    declaration: str
    # What the shrinker puts in the place of a line, where lines must keep their numbers.
    filler: str | None = None
    encode: Callable[[Program], bytes] = lambda program: program.text.encode()
    always_ends: bool = True


class Writer:
    """Writes a program from fragments.

    Each program uses only some of the kinds of fragment, in proportions of its own. An optimisation
    often needs a thing to be absent, and a program with some of everything would never meet it.
    """

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.lines: list[str] = []
        self.depth = 0
        self.names = 0
        self.tastes: dict[str, float] = {}
        self.is_deep = False
        self.has_hostile_names = self.chance(0.3)
        self.unused_names = list(names.EVERY)

    def emit(self, *lines: str) -> None:
        self.lines += ("  " * self.depth + line for line in lines)

    def name(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def symbol(self, stem: str, choices: Iterable[str] = names.EVERY) -> str:
        """A name for something that may get a symbol, and so at times one that is taken."""
        unused = [name for name in choices if name in self.unused_names]
        if not self.has_hostile_names or not unused:
            return self.name(stem)
        name = self.rng.choice(unused)
        self.unused_names.remove(name)
        return name

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def one_of(self, words: str) -> str:
        return self.rng.choice(words.split())

    def some_of(self, words: str, least: int = 1) -> list[str]:
        every = words.split()
        return self.rng.sample(every, self.rng.randint(least, len(every)))

    def taste(self, fragment: Fragment) -> float:
        return self.tastes.setdefault(fragment.__name__, self.rng.choice([0, 0, 0.3, 1, 1, 3]))

    def insist_on(self, fragments: Iterable[Fragment]) -> None:
        self.tastes.update((fragment.__name__, 1) for fragment in fragments)

    def avoid(self, fragments: Iterable[Fragment]) -> None:
        self.tastes.update((fragment.__name__, 0) for fragment in fragments)

    def write(self, count: int, weights: Mapping[Fragment, float]) -> None:
        """Writes so many fragments, one level further in."""
        self.depth += 1
        chances = [weight * self.taste(fragment) for fragment, weight in weights.items()]
        for fragment in self.rng.choices(list(weights), chances, k=count):
            fragment()
        self.depth -= 1

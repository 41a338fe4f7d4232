"""procasm, with its calls in a list. Calls are positional, and never reach the limit on depth."""

from dataclasses import dataclass, field

from generator.program import Outcome, Program, Unusable
from generator.reference.steps import steps

MODULUS = 2**32


@dataclass
class Procedure:
    inputs: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    variables: dict[str, int] = field(default_factory=dict)
    code: list[tuple[int, list[str]]] = field(default_factory=list)


@dataclass
class Call:
    procedure: Procedure
    variables: dict[str, int]
    receivers: list[str]
    next: int = 0


def parse(program: Program) -> dict[str, Procedure]:
    procedures = {}
    procedure, part = Procedure(), ""
    for line, words in enumerate(map(str.split, program.lines), 1):
        if words[0][0] == "@":
            procedure = procedures[words[0][1:]] = Procedure()
        elif words[0][0] == ".":
            part = words[0]
        elif part == ".code":
            procedure.code.append((line, words))
        elif part == ".var":
            procedure.variables[words[0]] = int(words[1].removesuffix("d"))
        else:
            (procedure.inputs if part == ".input" else procedure.outputs).extend(words)
    return procedures


def enter(callee: Procedure, caller: dict[str, int], arguments: list[str]) -> Call:
    inputs = {name: caller[argument] for name, argument in zip(callee.inputs, arguments)}
    return Call(callee, callee.variables | dict.fromkeys(callee.outputs, 0) | inputs,
                arguments[len(callee.inputs):])


def execute(procedures: dict[str, Procedure], answers: list[str]) -> Outcome:
    calls = [enter(procedures["main"], {}, [])]
    output = bytearray()
    for _ in steps():
        call, values = calls[-1], calls[-1].variables
        code = call.procedure.code
        line, words = code[call.next] if call.next < len(code) else (0, ["ret"])
        call.next += 1
        match words:
            case ["mov", a, b]:
                values[a] = values[b]
            case ["add" | "sub" as command, a, b]:
                values[a] = (values[a] + values[b] * (1 if command == "add" else -1)) % MODULUS
            case ["in", a]:
                if not answers:
                    return Outcome(bytes(output), 70, line)
                values[a] = int(answers.pop())
            case ["out", a]:
                output += b"%d\n" % values[a]
            case ["exec", name, *arguments]:
                calls.append(enter(procedures[name], values, arguments))
            case ["execif", a, name, *arguments] if values[a] != 0:
                calls.append(enter(procedures[name], values, arguments))
            case ["term"]:
                break
            case ["ret" | "retif", *tested] if not tested or values[tested[0]] == 0:
                calls.pop()
                if not calls:
                    break
                for receiver, name in reversed(list(zip(call.receivers, call.procedure.outputs))):
                    calls[-1].variables[receiver] = values[name]
    return Outcome(bytes(output))


def run(program: Program) -> Outcome:
    try:
        return execute(parse(program), program.input.split()[::-1])
    except KeyError as name:
        raise Unusable(f"{name} is not declared") from name

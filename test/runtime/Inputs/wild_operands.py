"""Prints a program that makes every system call with wild operands, and counts the failures.

Each call runs in a loop over combinations of values. The values that are addresses in memory lead
to a scratch area, made afresh each time, so that no call can overwrite the loop itself.
"""

import re
import sys
from pathlib import Path

VALUES = ["0", "1", "3", "-1", "-0.5", "2147483647", "-2147483648", "2147483643", "67108865",
          "4294967298", "1" + "0" * 300, "%A"]
# These wait, or hand control elsewhere, or take a list, or only write a dump.
LEFT_OUT = {"thread.sleep", "thread.switch", "thread.update", "mem.dump", "thread.dump",
            "randomDistrubution.setProbibilities", "io.printNum", "io.printASCII", "io.printStr",
            "array.print"}
REGISTERS = ["%H", "%I", "%J", "%B", "%C", "%D"]
TRIES = 1000

print(f"#define values [{','.join(VALUES)}]\n#define state 1\n#define tries 0\n#define failures 0")
print("#define next 0\njmp start;", "0," * 400, ";\nstart: setErrAddr failed;")
for number, name, kinds in re.findall(r'^ATTO24_CALL\((\d+), "(.+)", \w+, \w+(.*)\)$',
                                      Path(sys.argv[1]).read_text(), re.MULTILINE):
    if name in LEFT_OUT:
        continue
    free = iter(REGISTERS)
    operands = ["%G" if "Result" in kind else next(free)
                for kind in re.findall(r"\b(?:Int|Number)\w*", kinds)]
    print(f"write 0,&tries; write 0,&failures; write after{number},&next;\ncall{number}:")
    print("  sys 27,2,398,0; sys 27,0,2,5;")
    for register in operands:
        print(f"  call pick; read %A,{register};")
    print(f"  sys {number} {','.join(operands)};\nafter{number}:")
    print(f"  read &tries,%A; inc %A; write %A,&tries; cmp %A,{TRIES}; jlt call{number};")
    print(f'#define name{number} "{name} "')
    print(f"sys 2,&name{number}; read &failures,%A; sys 0,%A; sys 1,10;")
print(f"""exit;
pick:
  read &state,%A; mul %A,1021; add %A,12345; and %A,1048575; write %A,&state;
  div %A,256; mov %F,%A; mod %A,{len(VALUES)}; add &values,%F; ret;
failed:
  pop %A; read &failures,%A; inc %A; write %A,&failures; read &next,%A; jmp %A;""")

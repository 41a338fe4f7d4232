// The hot loop after a trapped error, from which the handler goes on at the next instruction.
#include "parts/work.asm"
setErrAddr Skip;
read -1,%A;
jmp Work;

Skip:
  pop %A; add %A,3; jmp %A;

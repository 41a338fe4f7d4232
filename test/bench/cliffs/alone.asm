// The hot loop with nothing before it.
#include "parts/work.asm"
jmp Work;

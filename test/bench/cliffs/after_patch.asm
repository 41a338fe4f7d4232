// The hot loop after a change to other code, made through a pointer that the compiler cannot follow.
// The function that holds both is retired.
#include "parts/work.asm"
#define pointer [patched];
read &pointer,%A; inc %A; write 7,%A;
patched:
  cp 1,%B;
  cmp %B,7; jz Work;

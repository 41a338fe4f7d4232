// The row of constants is held in a vector register across the slow way of a division. That must
// survive the `vzeroupper` that a CPU with AVX needs around calls.
// RUN: for cpu in "" -mcpu=native; do for level in -O1 -O2 -O3; do \
// RUN:   attoc $cpu $level --run %s | xargs | grep -x 'ABCDEFGH 10' || exit; done; done
#include <io>
#define divisors [2, 0, 3, 4];
#define text "........\n";
loop:
  add &divisors, %E;  read %A, %B;
  div 10, %B;  mov %F, %C;
  add %D, %C;  mov %A, %D;
  write 'A', &text;
  add &text, 1; write 'B', %A;
  add &text, 2; write 'C', %A;
  add &text, 3; write 'D', %A;
  add &text, 4; write 'E', %A;
  add &text, 5; write 'F', %A;
  add &text, 6; write 'G', %A;
  add &text, 7; write 'H', %A;
  inc %E; cmp %E, 4; jlt loop;
sys io.printStr &text;
sys 0, %D; sys 1, '\n';

// A result that a double can hold is exact. Each line counts the results that are not.
#include <stdlib>
cp 1,%B;
root:
  sys math.pow %B,3,%H;  sys math.cbrt %H,%H;  call check;
  cmp %B,200000;  jlt root;
call report;
square:
  sys math.pow %B,2,%H;  sys math.pow %H,0.5,%H;  call check;
  cmp %B,20000;  jlt square;
call report;
triangle:
  mul %B,3;  cp %A,%C;  mul %B,4;  sys math.hypot %C,%A,%I;
  mul %B,5;  cp %B,%H;  cmp %I,%A;  jz right;  inc %E;
right:
  call check;  cmp %B,20000;  jlt triangle;
call report;
ten:
  sys math.pow 10,%B,%I;  add &tens,%B;  read %A,%J;  cp %B,%H;  cmp %I,%J;  jz same;  inc %E;
same:
  call check;  cmp %B,23;  jlt ten;
call report;
exit;

check:
  cmp %H,%B;  jz exact;  inc %E;
exact:
  inc %B;  ret;
report:
  sys io.printNum %E;  sys io.printASCII 10;  cp 0,%E;  cp 1,%B;  ret;
#define tens [
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000,
  100000000000, 1000000000000, 10000000000000, 100000000000000, 1000000000000000,
  10000000000000000, 100000000000000000, 1000000000000000000, 10000000000000000000,
  100000000000000000000, 1000000000000000000000, 10000000000000000000000
];

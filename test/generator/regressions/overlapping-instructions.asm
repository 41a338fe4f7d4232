// The jump to cell 3 runs `cp 19,c`, whose operand c is also that of the `push`. One instruction may
// read such a cell afresh, but for the other it says which register is meant.
// RUN: for level in -O0 -O2; do attoc -w --run $level %s | grep -x 019 || exit; done
cp 1,%E, 11;
x: push;
c: 0;
sys 0,%D;
read r,%H; push c; pop %C; write %H,%C;
inc %B; cmp %B,2; jz done; cmp %B,100; jz x; jmp 3;
done: exit;
r: [%D];

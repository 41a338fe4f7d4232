// The digits of large factorials, four to a cell.
#include <stdlib>;
#define ROUNDS 60;
#define digits 0;
#define length 0;
#define n 0;
#define round 0;
#define hash 0;

sys mem.malloc 5000,%B,%C; write %B,&digits;
nextRound:
  read &digits,%B; write 1,%B; write 1,&length; write 2,&n;
multiply:
  cp 0,%C; cp 0,%D;
digit:
  add %B,%D; mov %A,%E; read %E,%H; read &n,%A; mul %A,%H; add %A,%C;
  mod %A,10000; write %F,%E; div %A,10000; mov %F,%C;
  inc %D; read &length,%A; cmp %D,%A; jlt digit;
  cmp %C,0; jz done;
  add %B,%D; write %C,%A; inc %D; write %D,&length;
done:
  read &n,%A; inc %A; write %A,&n; cmp %A,1600; jlt multiply;
  add %B,600; read %A,%C; read &hash,%A; mul %A,31; add %A,%C; write %A,&hash;
  read &round,%A; inc %A; write %A,&round; cmp %A,ROUNDS; jlt nextRound;
read &hash,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

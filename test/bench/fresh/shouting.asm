// Copies a text, reverses it, puts it in capitals and counts its vowels, again and again.
#include <stdlib>;
#define ROUNDS 600000;
#define text "the quick brown fox jumps over the lazy dog, and then it runs far away into the dark woods";
#define vowels "AEIOU";
#define copy 0;
#define round 0;
#define count 0;

sys mem.malloc 128,%B,%C; write %B,&copy;
nextRound:
  read &copy,%B; sys str.len &text,%C; inc %C; sys mem.copy &text,%B,%C;
  read &round,%A; mod %A,26; add %F,'a'; write %A,%B;
  push %B; call reverse;
  push %B; call shout;
scan:
  read %B,%C; cmp %C,0; jz scanned;
  cp &vowels,%D;
try:
  read %D,%E; cmp %E,0; jz nextLetter;
  inc %D; cmp %E,%C; jnz try;
  read &count,%A; inc %A; write %A,&count;
nextLetter:
  inc %B; jmp scan;
scanned:
  read &round,%A; inc %A; write %A,&round; cmp %A,ROUNDS; jlt nextRound;
read &count,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

reverse:
  pop %C; sys str.len %C,%D; add %C,%D; dec %A; mov %A,%D;
swap:
  cmp %C,%D; jg reversed;
  read %C,%A; read %D,%E; write %E,%C; write %A,%D;
  inc %C; dec %D; jmp swap;
reversed:
  ret;

shout:
  pop %C;
letter:
  read %C,%D; cmp %D,0; jz shouted;
  cmp %D,'a'; jlt same; cmp 'z',%D; jlt same;
  sub %D,32; write %A,%C;
same:
  inc %C; jmp letter;
shouted:
  ret;

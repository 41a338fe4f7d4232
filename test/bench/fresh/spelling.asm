// Learns made-up words in a trie, and checks others against it. A node is 8 links and a flag.
#include <stdlib>;
#define WORDS 4000000;
#define word [0,0,0,0,0,0,0,0,0,0];
#define root 0;
#define words 0;
#define known 0;

sys mem.malloc 9,%B,%C; write %B,&root;
nextWord:
  call invent;
  read &words,%A; and %A,7; cmp %A,0; jnz check;
  push &word; call learn; jmp counted;
check:
  push &word; call knows; pop %B; read &known,%A; add %A,%B; write %A,&known;
counted:
  read &words,%A; inc %A; write %A,&words; cmp %A,WORDS; jlt nextWord;
read &known,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

invent:
  call random; mod %A,4; add %F,2; mov %A,%C; cp &word,%B;
letter:
  call random; div %A,8192; add %F,'a'; write %A,%B;
  inc %B; dec %C; cmp %C,0; jnz letter;
  write 0,%B;
  ret;

learn:
  pop %B; read &root,%C;
learnNext:
  read %B,%D; cmp %D,0; jz learnt;
  sub %D,'a'; add %A,%C; mov %A,%D; read %D,%C; cmp %C,0; jnz linked;
  sys mem.malloc 9,%C,%E; write %C,%D;
linked:
  inc %B; jmp learnNext;
learnt:
  add %C,8; write 1,%A;
  ret;

knows:
  pop %B; read &root,%C;
knowsNext:
  read %B,%D; cmp %D,0; jz atEnd;
  sub %D,'a'; add %A,%C; read %A,%C; inc %B; cmp %C,0; jnz knowsNext;
  push 0; ret;
atEnd:
  add %C,8; read %A,%A; push %A;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;

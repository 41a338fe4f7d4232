// Made-up names go into a hash table with open addressing, which counts how often each is called.
#include <stdlib>;
#define SLOTS 2048;
#define CALLS 5000000;
#define name [0,0,0,0,0,0];
#define keys 0;
#define counts 0;
#define calls 0;
#define total 0;

sys mem.malloc SLOTS,%B,%C; write %B,&keys;
sys mem.malloc SLOTS,%B,%C; write %B,&counts;
nextCall:
  cp 0,%D;
spell:
  call random; mod %A,6; add %F,'k'; mov %A,%C; add &name,%D; write %C,%A;
  inc %D; cmp %D,4; jlt spell;
  cp &name,%B; call hash;
probe:
  and %D,2047; mov %A,%D; read &keys,%A; add %A,%D; mov %A,%E; read %E,%C;
  cmp %C,0; jz new;
  sys str.cmp %C,&name,%A; cmp %A,1; jz found;
  inc %D; jmp probe;
new:
  sys mem.malloc 5,%C,%A; sys str.copy &name,%C,4; write %C,%E;
found:
  read &counts,%A; add %A,%D; read %A,%C; inc %C; write %C,%A;
  read &total,%A; add %A,%C; write %A,&total;
  read &calls,%A; inc %A; write %A,&calls; cmp %A,CALLS; jlt nextCall;
read &total,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// %D = the hash of the string at %B.
hash:
  cp 5381,%D;
nextLetter:
  read %B,%C; cmp %C,0; jz hashed;
  mul %D,33; xor %A,%C; mov %A,%D; inc %B; jmp nextLetter;
hashed:
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;

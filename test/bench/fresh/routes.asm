// Finds the cheapest routes over hilly ground, by Dijkstra's method with a binary heap.
// An item of the heap is cost * 4096 + place.
#include <stdlib>;
#define SIZE 4096;
#define TRIPS 500;
#define steps [1,-1,64,-64];
#define ground 0;
#define costs 0;
#define heap 0;
#define length 0;
#define here 0;
#define trip 0;
#define total 0;

sys mem.malloc SIZE,%B,%C; write %B,&costs;
sys mem.malloc 20000,%B,%C; write %B,&heap;
sys mem.malloc SIZE,%B,%C; write %B,&ground; cp 0,%D;
hills:
  call random; mod %A,9; inc %F; add %B,%D; write %F,%A; inc %D; cmp %D,SIZE; jlt hills;
nextTrip:
  read &costs,%B; sys mem.fill %B,SIZE,9999;
  call random; and %A,4095; mov %A,%D; add %B,%D; write 0,%A; call add;
nextPlace:
  read &length,%A; cmp %A,0; jz arrived;
  call take; and %D,4095; write %A,&here; cp 0,%E;
nextStep:
  add &steps,%E; read %A,%A; read &here,%B; add %A,%B; and %A,4095; mov %A,%C;
  read &costs,%A; add %A,%B; read %A,%D;
  read &ground,%A; add %A,%C; read %A,%A; add %A,%D; mov %A,%D;
  read &costs,%A; add %A,%C; read %A,%B; cmp %D,%B; jg noBetter;
  write %D,%A; mul %D,4096; add %A,%C; mov %A,%D; call add;
noBetter:
  inc %E; cmp %E,4; jlt nextStep;
  jmp nextPlace;
arrived:
  read &costs,%A; add %A,2080; read %A,%B; read &total,%A; add %A,%B; write %A,&total;
  read &trip,%A; inc %A; write %A,&trip; cmp %A,TRIPS; jlt nextTrip;
read &total,%A; and %A,524287; sys io.printNum %A; sys io.printASCII 10;
exit;

// Adds %D to the heap.
add:
  push %E;
  read &heap,%E; read &length,%B; inc %B; write %B,&length;
rise:
  cmp %B,1; jz risen;
  div %B,2; mov %F,%C; add %E,%C; read %A,%H; cmp %D,%H; jg risen;
  add %E,%B; write %H,%A; cp %C,%B; jmp rise;
risen:
  add %E,%B; write %D,%A;
  pop %E;
  ret;

// Takes the least item into %D.
take:
  read &heap,%E; add %E,1; read %A,%A; push %A;
  read &length,%D; add %E,%D; read %A,%I; dec %D; write %D,&length;
  cp 1,%B;
sink:
  mul %B,2; mov %A,%C; cmp %D,%C; jlt sunk;
  add %E,%C; read %A,%H; cmp %C,%D; jz chosen;
  inc %A; read %A,%J; cmp %J,%H; jg chosen;
  cp %J,%H; inc %C;
chosen:
  cmp %H,%I; jg sunk;
  add %E,%B; write %H,%A; cp %C,%B; jmp sink;
sunk:
  add %E,%B; write %I,%A;
  pop %D;
  ret;

// %A = a pseudo-random number from 0 to 65535. Changes %F.
#define seed 7;
random:
  read &seed,%A; mul %A,1664525; add %A,1013904223; and %A,0xFFFFFF; write %A,&seed;
  div %A,256; mov %F,%A;
  ret;

// Either side of each change of the clocks. An hour that comes twice is taken as the first.
#include <stdlib>
sys time.new %B;
cp 1711846799,%H;  sys time.setUnix %B,%H;  call show;
cp 1711846800,%H;  sys time.setUnix %B,%H;  call show;
cp 1729990799,%H;  sys time.setUnix %B,%H;  call show;
cp 1729990800,%H;  sys time.setUnix %B,%H;  call show;
cp 1729994400,%H;  sys time.setUnix %B,%H;  call show;
cp 32487782400,%H;  sys time.setUnix %B,%H;  call show;
cp 221845392000,%H;  sys time.setUnix %B,%H;  call show;
exit;
// Prints the fields of time B, and how far its Unix seconds are from %H.
show:
  sys time.getDateTime %B,&fields;  cp 0,%C;
field:
  add &fields,%C;  read %A,%D;  sys io.printNum %D;  sys io.printASCII ' ';
  inc %C;  cmp %C,6;  jlt field;
  sys time.getUnix %B,%I;  sub %I,%H;  sys io.printNum %A;  sys io.printASCII 10;
  ret;
#define fields [0,0,0,0,0,0];

// Summer spans the new year, and the zone is half an hour off.
#include <stdlib>
sys time.new %B;
cp 1704067200,%H;  sys time.setUnix %B,%H;  call show;
cp 1712420999,%H;  sys time.setUnix %B,%H;  call show;
cp 1712424600,%H;  sys time.setUnix %B,%H;  call show;
cp 1728145799,%H;  sys time.setUnix %B,%H;  call show;
cp 1728145800,%H;  sys time.setUnix %B,%H;  call show;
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

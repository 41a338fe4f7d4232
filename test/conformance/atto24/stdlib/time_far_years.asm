// The calendar holds from the year -20000 to 20000, whatever the C library can do.
#include <stdlib>
sys time.new %B;
cp -693306172801,%H;  sys time.setUnix %B,%H;  call show;
cp -62167219201,%H;  sys time.setUnix %B,%H;  call show;
cp -62162035201,%H;  sys time.setUnix %B,%H;  call show;
cp -2203804801,%H;  sys time.setUnix %B,%H;  call show;
cp -1,%H;  sys time.setUnix %B,%H;  call show;
cp 32535302399,%H;  sys time.setUnix %B,%H;  call show;
cp 569003443199,%H;  sys time.setUnix %B,%H;  call show;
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

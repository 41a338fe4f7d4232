// Far from 0, the sine needs many digits of pi, and some C libraries have too few.
#include <stdlib>
sys math.sin 355,%H;  call show;
sys math.cos 355,%H;  call show;
sys math.tan 355,%H;  call show;
sys math.sin 200000,%H;  call show;
sys math.cos 200000,%H;  call show;
sys math.tan 200000,%H;  call show;
sys math.sin 1000000000000000,%H;  call show;
sys math.cos 1000000000000000,%H;  call show;
sys math.tan 1000000000000000,%H;  call show;
sys math.sin 10000000000000000000000,%H;  call show;
sys math.cos 10000000000000000000000,%H;  call show;
sys math.tan 10000000000000000000000,%H;  call show;
sys math.sin 3.141592653589793,%H;  call show;
sys math.cos 1.5707963267948966,%H;  call show;
exit;
show: sys io.printNum %H;  sys io.printASCII 10;  ret;

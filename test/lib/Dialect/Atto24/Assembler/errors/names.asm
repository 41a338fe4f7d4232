// Names are looked up where they are used, so a define that is never used may hold anything.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
#include <io>
#define unused nowhere;
#define lives 3;
drawBall:
// CHECK: :[[@LINE+1]]:5: error: undefined name 'drawBal'; did you mean 'drawBall'?
jmp drawBal;
// CHECK: :[[@LINE+1]]:5: error: undefined name 'DrawBall'; did you mean 'drawBall'?
jmp DrawBall;
// CHECK: :[[@LINE+1]]:5: error: undefined name 'nowhere'
jmp nowhere;
// CHECK: :[[@LINE+1]]:6: error: undefined name 'lifes'; did you mean 'lives'?
read &lifes, %A;
// CHECK: :[[@LINE+1]]:6: error: '&' needs a define, but 'drawBall' is a label; without the '&' it is an address already
read &drawBall, %A;
// CHECK: :[[@LINE+1]]:6: error: undefined name 'A'; did you mean '%A'?
push A;
// CHECK: :[[@LINE+1]]:6: error: undefined name '.5'; did you mean '0.5'?
push .5;
// CHECK: :[[@LINE+1]]:5: error: undefined name 'io.printnum'; did you mean 'io.printNum'?
sys io.printnum 1;
// CHECK: :[[@LINE+1]]:5: error: undefined name 'mem.malloc'; it needs '#include <mem>'
sys mem.malloc 8, %A, %B;

// A name may be defined twice, but it is seldom meant.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
#include <io>
#define same 1, 'a';
#define same [1, 97];
#define changed 1;
// CHECK: :[[@LINE+2]]:9: warning: 'changed' is defined again; the last define holds everywhere, also above [-Wredefined-define]
// CHECK: :[[@LINE-2]]:9: note: this define has no effect
#define changed 2;
// CHECK: :[[@LINE+1]]:9: warning: this define has no effect: <io> is placed after it, and defines 'io.printNum' too [-Wredefined-define]
#define io.printNum 7;
loop: nop;
// CHECK: :[[@LINE+2]]:1: warning: label 'loop' is defined again; a use means the nearest one before it [-Wrepeated-label]
// CHECK: :[[@LINE-2]]:1: note: the previous one is here
loop: nop;
// CHECK: :[[@LINE+2]]:1: warning: this label cannot be used: 'same' is also a define [-Wrepeated-label]
// CHECK: :[[@LINE-12]]:9: note: the define is here
same: nop;

// An error in a define is reported once, where it is written, with the uses that led there.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+3]]:15: error: undefined name 'missing'
// CHECK: :[[@LINE+3]]:19: note: in define 'inner', which is used here
// CHECK: :[[@LINE+3]]:6: note: in define 'outer', which is used here
#define inner missing;
#define outer [1, inner];
push &outer;
push &outer;
#define ping pong;
// CHECK: :[[@LINE+3]]:14: error: define 'ping' is recursive: it expands to itself
// CHECK: :[[@LINE-2]]:14: note: in define 'pong', which is used here
// CHECK: :[[@LINE+2]]:6: note: in define 'ping', which is used here
#define pong ping;
push ping;

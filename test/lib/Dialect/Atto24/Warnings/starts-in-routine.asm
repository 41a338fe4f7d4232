// The routines come first, with no jump over them.
// RUN: attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+1]]:8: warning: the program starts in routine 'greet' with no 'call', so its 'ret' will fail; is a 'jmp' over it missing? [-Wstray-return]
greet: sys 1, 'h';  ret;
main: call greet;

// With an include in doubt, no name is called undefined.
// RUN: not attoc -fsyntax-only %s 2>&1 | %{messages}
// CHECK: :[[@LINE+1]]:1: error: unknown directive '#inclde'; did you mean '#include'?
#inclde <io>
// CHECK: :[[@LINE+1]]:1: error: unknown directive '#pragma'
#pragma once
// CHECK: :[[@LINE+1]]:1: error: unknown directive '#'; a comment starts with '//'
# a comment
// CHECK: :[[@LINE+1]]:9: error: expected a name after '#define'
#define 5 6;
// CHECK: :[[@LINE+1]]:10: error: expected "path" or <name> after '#include'
#include stdlib
// CHECK: :[[@LINE+1]]:10: error: this name has no closing '"'
#include "unclosed
// CHECK: :[[@LINE+1]]:10: error: unknown header <stdlb>; did you mean <stdlib>?
#include <stdlb>
// CHECK: :[[@LINE+1]]:10: error: unknown header <mine.asm>; a file of your own is named in double quotes
#include <mine.asm>
// CHECK: :[[@LINE+1]]:10: error: cannot find the file 'absent.asm'
#include "absent.asm"
// CHECK: :[[@LINE+1]]:10: error: cannot find the file 'stdlib'; the built-in header is written <stdlib>
#include "stdlib"
// CHECK: :[[@LINE+1]]:10: error: cannot read '{{.*}}': it is a folder
#include "."
// CHECK: :[[@LINE+1]]:10: error: cannot read '/dev/zero': it is a device or a pipe, not a file
#include "/dev/zero"
sys io.printNum 1;
// CHECK: :[[@LINE+1]]:1: error: expected a name after '#define'
#define

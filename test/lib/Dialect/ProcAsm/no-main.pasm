The program has a section, but not that one.

RUN: not attoc -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=error:

CHECK: :1:1: error: the program has no '@main' section
CHECK: :[[@LINE+2]]:2: note: the letter case of a name matters

@Main
    .code

RUN: not attoc -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=error:

CHECK: :9: error: '@main' cannot have inputs or outputs
CHECK-NEXT: argument
CHECK: :5: error: unknown subsection '.vars'; did you mean '.var'?
CHECK-NEXT: .vars
CHECK: :11: error: '.code' stands alone on its line
CHECK-NEXT: .code now
CHECK: :2: error: expected one name after '@'
CHECK-NEXT: @
CHECK: :6: error: expected one name after '@'
CHECK-NEXT: @two names
CHECK: :2: error: a name cannot start with '.'
CHECK-NEXT: @.dotted
CHECK: :5: error: subsection '.VAR' is defined twice
CHECK-NEXT: .VAR
CHECK: :5: note: the first definition is here
CHECK-NEXT: .var
CHECK: :2: error: procedure 'twice' is defined twice
CHECK-NEXT: @twice
CHECK: :2: note: the first definition is here
CHECK-NEXT: @twice
CHECK: :11: error: a name cannot start with '@'
CHECK-NEXT: x @y x
CHECK: :14: error: variable 'x' is defined twice
CHECK-NEXT: x @y x
CHECK: :9: note: the first definition is here
CHECK-NEXT: x @y x
CHECK: :15: error: a line of '.var' is a name and its value
CHECK-NEXT: lonely
CHECK: :16: error: a line of '.var' is a name and its value
CHECK-NEXT: long 1 1
CHECK: :15: error: '7' is not a binary number; did you mean '7d', which is decimal?
CHECK-NEXT: seven 7
CHECK: :14: error: 'twelve' is not a number such as 42d, 2ah or 101010b
CHECK-NEXT: word twelve
CHECK: :15: error: number 4294967296d is out of range (0 to 4294967295)
CHECK-NEXT: large 4294967296d
CHECK: :15: error: long dash – (U+2013), as from a word processor; use a plain -
CHECK-NEXT: minus –1

@main
    .input
        argument
    .vars
        a 0
    .code now
@
@two names
@.dotted
@twice
    .var
    .VAR
@twice
    .input
        x @y x
    .var
        lonely
        long 1 1
        seven 7
        word twelve
        large 4294967296d
        minus –1

RUN: not attoc -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=error:

CHECK: :18: error: 'mov' takes 2 operands
CHECK-NEXT: mov total
CHECK: :19: error: 'out' takes 1 operand
CHECK-NEXT: out total total
CHECK: :19: error: 'out' takes 1 operand; procasm has no comments
CHECK-NEXT: out total ; a comment
CHECK: :9: error: unknown command or procedure '#'; procasm has no comments
CHECK-NEXT: # a comment
CHECK: :9: error: unknown command or procedure 'ad'; did you mean 'add'?
CHECK-NEXT: ad total total
CHECK: :19: error: undefined variable '1'; a number can only stand in '.var', so give it a name there
CHECK-NEXT: add total 1
CHECK: :13: error: undefined variable 'totl'; did you mean 'total'?
CHECK-NEXT: out totl
CHECK: :13: error: 'exec' needs the name of a procedure
CHECK-NEXT: exec
CHECK: :21: error: 'execif' needs a variable and the name of a procedure
CHECK-NEXT: execif total
CHECK: :14: error: undefined procedure 'doubel'; did you mean 'double'?
CHECK-NEXT: exec doubel total total
CHECK: :9: error: 'double' takes 1 input and 1 output, but this call has 1 argument
CHECK-NEXT: double total
CHECK: :2: note: it is defined here
CHECK-NEXT: @double
CHECK: :9: error: 'double' takes 1 input and 1 output, but this call has 2 inputs and 0 outputs
CHECK-NEXT: exec double
CHECK: :2: note: it is defined here
CHECK-NEXT: @double
CHECK: :27: error: a call has plain arguments or lists, but not both
CHECK-NEXT: exec double total .output total
CHECK: :9: error: this call has two '.input' lists
CHECK-NEXT: exec double .input total .input total
CHECK: :34: note: the second is here
CHECK-NEXT: exec double .input total .input total
CHECK: :20: error: '.input' stands alone on its line, unless it follows a call that has no arguments
CHECK-NEXT: .input total
CHECK: :19: error: undefined variable 'total'
CHECK-NEXT: mov twice total

@main
    .var
        total 0
    .code
        mov total
        out total total
        out total ; a comment
        # a comment
        ad total total
        add total 1
        out totl
        exec
        execif total
        exec doubel total total
        double total
        exec double
            .input total total
        exec double total .output total
        exec double .input total .input total
        exec double total total
            .input total

@double
    .input
        n
    .output
        twice
    .code
        mov twice total

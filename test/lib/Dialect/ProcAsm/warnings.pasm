RUN: attoc -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=warning:

CHECK: :5: warning: this is ignored, since it comes before '.code' or any other subsection [-Wignored-text]
CHECK-NEXT: the start
CHECK: :9: warning: this can never run [-Wunreachable-code]
CHECK-NEXT: out a
CHECK: :9: note: control leaves here
CHECK-NEXT: term
CHECK: :9: warning: output 'result' is never stored, so it is always 0 [-Wunset-output]
CHECK-NEXT: result
CHECK: :9: warning: this line is ignored, since 'n' is an input [-Wredeclared-variable]
CHECK-NEXT: n 1
CHECK: :9: note: it is declared here
CHECK-NEXT: n
CHECK: :9: warning: this line is ignored, since 'result' is an output, and starts at 0 [-Wredeclared-variable]
CHECK-NEXT: result 1
CHECK: :9: note: it is declared here
CHECK-NEXT: result
CHECK: :9: warning: 'forever' calls itself before anything can return [-Wendless-recursion]
CHECK-NEXT: forever n n

@main
    the start
    .var
        a 0
    .code
        term
        ret
        out a

@forever
    .input
        n
    .output
        result
    .var
        n 1
        result 1
    .code
        forever n n

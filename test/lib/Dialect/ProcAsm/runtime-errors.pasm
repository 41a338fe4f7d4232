RUN: attoc %s -o %t
RUN: not %t < /dev/null 2>&1 | FileCheck %s --check-prefix END
RUN: echo 12b | not %t 2>&1 | FileCheck %s --check-prefix WORD
RUN: echo 100000000h | not %t 2>&1 | FileCheck %s --check-prefix RANGE
RUN: seq -s '' 100 | not %t 2>&1 | FileCheck %s --check-prefix LONG
RUN: echo 1 | not %t 2>&1 | FileCheck %s --check-prefix DEEP

END:   :[[@LINE+10]]: runtime error: end of input: there is no number left to read
WORD:  runtime error: the input '12b' is not a number such as 42, 2ah or 101010b
RANGE: runtime error: the input '100000000h' is out of range (0 to 4294967295)
LONG:  runtime error: the input '{{[0-9]+}}...' is out of range
DEEP:  :[[@LINE+13]]: runtime error: the recursion is too deep: there is no room to call 'again'

@main
    .var
        n 0
    .code
        in n
        again n

@again
    .input
        n
    .code
        execif n again n

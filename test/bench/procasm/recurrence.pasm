Runs the recurrence of the Tribonacci numbers for 1 to n steps, and adds up the results. Each loop
is a procedure that calls itself last.

@main
    .var
        n 0
        sum 0
    .code
        in n
        total n sum sum
        out sum

@total
    .input
        n before
    .output
        sum
    .var
        term 0
        zero 0
        one 1
    .code
        tribonacci n zero zero one term
        mov sum before
        add sum term
        sub n one
        execif n total n sum sum

@tribonacci
    .input
        steps a b c
    .output
        result
    .var
        one 1
    .code
        mov result a
        retif steps
        sub steps one
        add a b
        add a c
        tribonacci steps b c a result

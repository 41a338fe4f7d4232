n choose k, by Pascal's rule.

@main
    .var
        n 0
        k 0
    .code
        in n
        in k
        choose n k n
        out n

@choose
    .input
        n k
    .output
        ways
    .var
        rest 0
        one 1
    .code
        mov ways one
        retif k
        mov rest n
        sub rest k
        retif rest
        sub n one
        choose n k ways
        sub k one
        choose n k rest
        add ways rest

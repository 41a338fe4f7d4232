Prints each number that it reads, until the input ends.

@main
    .code
        exec echo
        term

@echo
    .var
        n 0
    .code
        in n
        out n
        exec echo
        ret

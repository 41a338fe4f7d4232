The towers of Hanoi. Prints a hash of the moves, which is handed from call to call.

@main
    .var
        discs 0
        a 1d
        b 2d
        c 3d
        hash 0
    .code
        in discs
        exec move
            .input discs a b c hash
            .output hash
        out hash

@move
    .input
        discs from to via before
    .output
        hash
    .var
        one 1
    .code
        mov hash before
        retif discs
        sub discs one
        exec move
            .input discs from via to hash
            .output hash
        exec record
            .input hash from to
            .output hash
        exec move
            .input discs via to from hash
            .output hash

@record
    .input
        before from to
    .output
        hash
    .code
        mov hash before
        add hash before
        add hash before
        add hash from
        add hash from
        add hash to

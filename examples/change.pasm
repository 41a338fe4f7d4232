Reads an amount in cents, and prints in how many ways coins of 1, 5, 10, 25 and 50 cents can pay it.

  ways    counts for the coins a to d and cents; the list moves up at each level, and a 0 ends it
  using   counts the ways that take coin a at least once more, by paying it a cent at a time

@main
    .var
        amount 0
        count 0
        half 50d
        quarter 25d
        dime 10d
        nickel 5d
    .code
        in amount
        exec ways
            .input amount half quarter dime nickel
            .output count
        out count

@ways
    .input
        amount a b c d
    .output
        count
    .var
        more 0
        zero 0
        one 1
    .code
        mov count one
        retif a
        exec ways
            .input amount b c d zero
            .output count
        exec using
            .input amount a a b c d
            .output more
        add count more

@using
    .input
        amount owed a b c d
    .output
        count
    .var
        one 1
    .code
        retif amount
        sub amount one
        sub owed one
        execif owed using
            .input amount owed a b c d
            .output count
        exec isZero owed owed
        execif owed ways
            .input amount a b c d
            .output count

@isZero
    .input
        n
    .output
        answer
    .var
        zero 0
        one 1
    .code
        mov answer one
        retif n
        mov answer zero

Reads a number up to a million or so, and prints its prime factors.

procasm can only add, subtract and test for zero, so division is counting, and each loop is a
procedure that calls itself. Nothing before the first section is read, which makes this the one
place for a comment.

  factorise   prints the factors of n, none of which is below the divisor
  found       prints one factor, and factorises the rest
  divide      takes the divisor from n as often as it goes, counting in "before"
  takeAway    gives n - amount, and whether n was large enough
  isZero      gives 1 or 0

@main
    .var
        n 0
        two 2d
    .code
        in n
        retif n
        factorise n two

@factorise
    .input
        n divisor
    .var
        quotient 0
        rest 0
        isFactor 0
        isPrime 0
        zero 0
        one 1
    .code
        mov rest n
        sub rest one
        retif rest
        divide n divisor zero quotient rest
        isZero rest isFactor
        execif isFactor found divisor quotient
        retif rest
        takeAway quotient divisor rest isPrime
        isZero isPrime isPrime
        execif isPrime found n one
        sub isPrime one
        retif isPrime
        add divisor one
        factorise n divisor

@found
    .input
        factor rest
    .code
        out factor
        factorise rest factor

@divide
    .input
        n divisor before
    .output
        quotient remainder
    .var
        less 0
        fits 0
        one 1
    .code
        mov quotient before
        mov remainder n
        takeAway n divisor less fits
        retif fits
        add before one
        divide less divisor before quotient remainder

@takeAway
    .input
        n amount
    .output
        rest fits
    .var
        zero 0
        one 1
    .code
        mov rest n
        mov fits one
        retif amount
        mov fits zero
        retif n
        sub n one
        sub amount one
        takeAway n amount rest fits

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

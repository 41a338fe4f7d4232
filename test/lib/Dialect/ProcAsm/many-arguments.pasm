Arguments beyond the twelfth go through memory, in a recursion too. Each call turns them by one.

RUN: attoc -O0 --run %s | FileCheck %s --match-full-lines
RUN: attoc -O2 --run %s | FileCheck %s --match-full-lines
CHECK:      0
CHECK-NEXT: 7
CHECK-NEXT: 0

@main
    .var
        turns 10
        z 0
        seven 7d
        x 0
        y 0
        w 0
    .code
        turn turns seven z z z z z z z z z z z z z z z z z z z z z z z z x y w
        out x
        out y
        out w

@turn
    .input
        left a b c d e f g h i j k l m n
    .output
        A B C D E F G H I J K L M N
    .var
        one 1
    .code
        mov A a
        mov B b
        mov C c
        mov D d
        mov E e
        mov F f
        mov G g
        mov H h
        mov I i
        mov J j
        mov K k
        mov L l
        mov M m
        mov N n
        retif left
        sub left one
        turn left b c d e f g h i j k l m n a A B C D E F G H I J K L M N

// Prints a line for each frame: the number of keys held, and their codes.
#include <stdlib>
    sys gfx.new;
    sys gfx.fillVRAM 3, 320, 240, 0, 0;
Frame:
    sys gfx.render;
    sys gfx.getPressedKeys %B;
    read %B, %A;  sys io.printNum %A;  sys io.printASCII ':';
Code:
    inc %B;  read %B, %A;  write 0, %B;
    cmp %A, 0;  jz Done;
    sys io.printNum %A;
    jmp Code;
Done:
    sys io.printASCII '\n';
    jmp Frame;

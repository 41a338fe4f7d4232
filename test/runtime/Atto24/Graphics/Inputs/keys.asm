// Prints a line for each frame: the number of keys held, and the code of the first.
#include <stdlib>
    sys gfx.new;
Frame:
    sys gfx.render;
    sys gfx.getPressedKeys %B;
    read %B, %A;  sys io.printNum %A;  sys io.printASCII ':';
    inc %B;  read %B, %A;  sys io.printNum %A;  sys io.printASCII '\n';
    write 0, %B;
    jmp Frame;

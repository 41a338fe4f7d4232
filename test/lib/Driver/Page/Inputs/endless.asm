#include <io>
Again:
    sys io.printNum %B;  sys io.printStr Text;
    inc %B;
    jmp Again;
Text: " is one more line of a program that never ends, and it is long to fill the pane sooner\n";

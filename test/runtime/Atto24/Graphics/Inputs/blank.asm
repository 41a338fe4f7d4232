#include <gfx>
    sys gfx.new;
Frame:
    sys gfx.render;
    jmp Frame;

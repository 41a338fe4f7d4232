#include <stdlib>
    setErrAddr Trapped;
    sys gfx.new;
    sys gfx.render;
    exit;
Trapped:
    sys io.printStr Message;
    exit;
Message: "trapped\n";

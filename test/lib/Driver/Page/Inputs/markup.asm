#include <io>
    sys io.printStr Text;
    exit;
Text: "</script><b>bold</b> &amp; {{title}} <!-- é 日本\n";

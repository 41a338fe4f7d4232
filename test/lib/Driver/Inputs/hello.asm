#include <io>
#define greeting "hello\n";
sys io.printStr &greeting;
exit;

// The smallest useful Atto-24 program. Run it with: attoc --run hello.asm
#include <io>
#define greeting "Hello from attoc!\n";

sys io.printStr &greeting;
exit;

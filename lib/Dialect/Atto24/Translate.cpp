#include "Translate.h"

namespace attoc::atto24 {

void translateCode(const Image &, air::Module &) {}

} // namespace attoc::atto24

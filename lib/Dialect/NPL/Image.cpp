// Reads and writes `.bin` files, whose last three bytes are a signature of the rest.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace attoc::npl {

static std::string signatureOf(StringRef content) {
  uint8_t sum = 0;
  uint8_t parity = 0;
  for (uint8_t byte : content.bytes()) {
    sum += byte;
    parity ^= byte;
  }
  unsigned root = (sum + parity) % 16;
  return {static_cast<char>(sum), static_cast<char>(parity), static_cast<char>(root * root)};
}

bool isImage(StringRef bytes) {
  return bytes.size() == imageSize &&
         bytes.ends_with(signatureOf(bytes.take_front(signatureStart)));
}

Program readImage(StringRef bytes, Diagnostics &diagnostics) {
  Program program;
  StringRef content = bytes.take_front(signatureStart);
  if (bytes.size() != imageSize)
    diagnostics.error(bytes.take_front(0), "an NPL image has " + counted(imageSize, "byte") +
                                               ", but this file has " + Twine(bytes.size()));
  else if (!isImage(bytes))
    diagnostics.error(bytes.take_front(0),
                      "the image is damaged: its signature is " +
                          toHex(bytes.drop_front(signatureStart), /*LowerCase=*/true) +
                          ", but its content gives " +
                          toHex(signatureOf(content), /*LowerCase=*/true));
  else
    copy(content, program.image.begin());
  return program;
}

std::string writeImage(const Program &program) {
  std::string content(program.image.begin(), program.image.end());
  return content + signatureOf(content);
}

} // namespace attoc::npl

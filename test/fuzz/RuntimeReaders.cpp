// The fuzzers of the runtime's readers. The runtime's own sources are linked in, and this file
// stands in for the system below them: the input is in memory, and a fatal error is a jump back.

#include "Readers.h"

#include "../../lib/Support/Decoding.h"
#include "Atto24/Graphics/KeyScript.h"
#include "Common/Entries.h"
#include "Common/Exit.h"
#include "Common/Input.h"
#include "Common/Output.h"
#include "Platform/Files.h"
#include "Platform/Process.h"
#include "Platform/ZoneFile.h"

#include <csetjmp>
#include <cstring>

using llvm::StringRef;

namespace {

StringRef unread;
size_t bytesPerRead;
std::FILE *lastOpened;
std::jmp_buf afterError;

std::FILE *openUnread() { return fmemopen(const_cast<char *>(unread.data()), unread.size(), "rb"); }

/// Gives false if it ends in a run-time error.
bool survives(void (*action)()) {
  if (setjmp(afterError) != 0)
    return false;
  action();
  return true;
}

/// The length also chooses the size of the pieces in which it arrives.
void setStandardInput(StringRef bytes) {
  unread = bytes;
  bytesPerRead = 4 + (bytes.size() % 13);
  attort::standardInput = attort::TextReader();
}

} // namespace

namespace attort {

void fatalErrorAt(const char * /*file*/, int32_t /*line*/, const char *format, ...) {
  char message[1024];
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  std::longjmp(afterError, 1);
}
void fatalError(const char *format, ...) { fatalErrorAt("", 0, "%s", format); }
void flushOutput() {}
void printMessage(const char * /*format*/, ...) {}

size_t platform::readInput(std::span<char> buffer) {
  size_t count = std::min({buffer.size(), unread.size(), bytesPerRead});
  std::copy_n(unread.begin(), count, buffer.begin());
  unread = unread.drop_front(count);
  return count;
}
bool platform::isTerminal(Stream /*stream*/) { return false; }
char *platform::pathFromStart(const char *path) { return strdup(path); }
std::FILE *platform::openFile(const char * /*path*/, const char * /*mode*/) {
  return lastOpened = openUnread();
}

} // namespace attort

/// A program keeps its key script until it ends.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): LeakSanitizer's.
extern "C" const char *__lsan_default_suppressions() { return "leak:KeyScript::addWord"; }

namespace attoc::fuzz {

void readKeyScript(StringRef bytes) {
  unread = bytes;
  bool wasRead = survives([] {
    attort::atto24::KeyScript script("keys");
    for (int64_t frame = 0; frame < 100; ++frame)
      script.lineFor(frame);
  });
  if (!wasRead && lastOpened)
    std::fclose(lastOpened);
}

void readInputLines(StringRef bytes) {
  setStandardInput(bytes);
  std::string text;
  for (int byte = attort::readByte(); byte != attort::endOfInput; byte = attort::readByte())
    text += static_cast<char>(byte);
  // A source is Windows-1252 as a whole, which a stream cannot know in time.
  DecodedText source = decodeText(bytes);
  require(source.wasWindows1252 || text == source.text, "it is not read as a source file is");

  for (auto *readOne :
       {+[] { atto_npl_read_number("", 0, 0); }, +[] { atto_npl_read_character("", 0, 0); },
        +[] { atto_procasm_read("", 0); }}) {
    setStandardInput(bytes);
    for (size_t reads = 0; survives(readOne); ++reads)
      require(reads < bytes.size(), "it reads on past the end");
  }
}

void readTimeZone(StringRef bytes) {
  unread = bytes;
  attort::platform::Zone zone;
  std::FILE *file = openUnread();
  if (!file || !zone.read(file))
    zone.rule = attort::platform::ZoneRule::parse(bytes.str().c_str());

  // From the year 1 to the year 9999.
  constexpr int32_t secondsPerWeek = 7 * 24 * 60 * 60;
  for (int64_t moment : {-62'135'596'800L, -1L, 0L, 951'782'400L, 1L << 31, 253'402'300'799L}) {
    int32_t offset = zone.utcOffset(moment);
    require(std::abs(int64_t{offset}) <= secondsPerWeek + 3600, "the offset is more than a week");
  }
  zone.periods.release();
  if (file)
    std::fclose(file);
}

} // namespace attoc::fuzz

// Every file and folder call takes its path here, so this is also where they can be turned away.

#include "Atto24/Library/Path.h"

#include "Atto24/Library/Calls.h"
#include "Atto24/Library/Text.h"
#include "Common/Environment.h"
#include "Platform/Paths.h"

#include <cerrno>
#include <cstring>

namespace attort::atto24 {

bool filesAreAllowed() {
  static const bool refused = environmentInteger("ATTO_NO_FILES", 0).value_or(0) != 0;
  return !refused || fail("files and folders cannot be used, because ATTO_NO_FILES is set");
}

bool Path::read(int32_t address) {
  Text text;
  if (!filesAreAllowed() || !text.read(caller->memory, address))
    return false;
  if (!bytes.resize(text.size() + 1))
    return failForLackOfMemory();
  for (int32_t index = 0; index < text.size(); ++index) {
    hasZero |= text[index] == 0;
    bytes[index] = text[index] == 0 ? '?' : static_cast<char>(text[index]);
  }
  return true;
}

bool Path::descend(std::string_view name) {
  if (!bytes.makeRoom(name.size() + 1)) {
    errno = ENOMEM;
    return false;
  }
  if (platform::endsInSeparator(view()))
    bytes.pop();
  else
    bytes.back() = '/';
  return bytes.append(name) && bytes.push(0);
}

void Path::cutTo(size_t size) {
  bytes.setSize(size + 1);
  bytes.back() = 0;
}

bool Path::check(bool done, const char *action) const {
  constexpr size_t longestShown = 300;
  return done || fail("cannot %s '%.*s%s': %s", action, int{longestShown}, bytes.data(),
                      bytes.size() - 1 > longestShown ? "..." : "", std::strerror(errno));
}

} // namespace attort::atto24

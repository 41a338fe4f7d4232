// The parts of Platform/Files.h that are the same everywhere, made from the parts that are not.

#include "Platform/Files.h"

#include "Platform/Paths.h"

#include <cerrno>
#include <cstring>
#include <utility>

namespace attort::platform {
namespace {

bool ensureFolder(const char *path) {
  if (makeFolder(path))
    return true;
  int reason = errno;
  bool exists = isKind(path, FileKind::Folder);
  errno = reason;
  return exists;
}

} // namespace

bool makeFolders(const char *path) {
  if (ensureFolder(path))
    return true;
  char *parents = errno == ENOENT && *path ? strdup(path) : nullptr;
  if (!parents)
    return false;
  // A parent that cannot be made shows in the last step.
  for (char *next = parents + rootLength(path); *next != 0; ++next)
    if (isSeparator(*next)) {
      char separator = std::exchange(*next, 0);
      makeFolder(parents);
      *next = separator;
    }
  std::free(parents);
  return ensureFolder(path);
}

const char *startFolder() {
  // changeFolder asks before it changes anything.
  static const char *folder = currentFolder();
  return folder;
}

char *pathFromStart(const char *path) {
  if (isAbsolute(path) || !startFolder())
    return strdup(path);
  size_t size = std::strlen(startFolder()) + std::strlen(path) + 2;
  auto *joined = static_cast<char *>(std::malloc(size));
  if (joined)
    std::snprintf(joined, size, "%s%s%s", startFolder(), endsInSeparator(startFolder()) ? "" : "/",
                  path);
  return joined;
}

} // namespace attort::platform

// WASI has no current folder. Its C library keeps a path in its place, and only ever adds to that,
// so that after "a" and then ".." it would end in "a/..".

#include "Platform/Files.h"

#include <cstdlib>
#include <cstring>
#include <string_view>
#include <sys/stat.h>
#include <unistd.h>

namespace attort::platform {

/// Takes each "." out of an absolute path, and each ".." with the name before it.
static void removeDots(char *path) {
  char *end = path;
  for (const char *next = path; *next == '/';) {
    const char *name = next + 1;
    size_t length = std::strcspn(name, "/");
    next = name + length;
    if (length > 2 || std::strspn(name, ".") < length) {
      std::memmove(end, name - 1, length + 1);
      end += length + 1;
    } else if (length == 2) {
      size_t slash = std::string_view(path, end - path).rfind('/');
      end = slash == std::string_view::npos ? path : path + slash;
    }
  }
  *(end == path ? end + 1 : end) = '\0';
}

static bool isCurrentFolder(const char *path) {
  struct stat named = {}, current = {};
  return stat(path, &named) == 0 && stat(".", &current) == 0 && named.st_dev == current.st_dev &&
         named.st_ino == current.st_ino;
}

bool changeFolder(const char *path) {
  if (!startFolder() || !fileStatus(path) || chdir(path) != 0)
    return false;
  if (char *folder = currentFolder()) {
    removeDots(folder);
    // After a symbolic link, ".." does not lead back.
    if (isCurrentFolder(folder))
      chdir(folder);
    std::free(folder);
  }
  return true;
}

} // namespace attort::platform

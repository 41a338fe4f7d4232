// Replacing a file by renaming a new one over it, where nobody could tell the difference.

#include "Platform/Process.h"
#include "Platform/Saving.h"

#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <string_view>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace attort::platform {
namespace {

class Place {
public:
  /// Goes to `name`, as seen from the folder of the present place.
  bool goTo(std::string_view name) {
    size_t folder = name.starts_with('/') ? 0 : std::string_view(path).rfind('/') + 1;
    if (folder + name.size() >= sizeof path)
      return false;
    std::memcpy(path + folder, name.data(), name.size());
    path[folder + name.size()] = 0;
    return true;
  }

  /// The last link may lead to nothing. Those of the kernel's stand for files that are open.
  bool followLinks() {
    constexpr int mostLinks = 40;
    char target[PATH_MAX];
    for (int count = 0; count < mostLinks; ++count) {
      ssize_t length = readlink(path, target, sizeof target);
      if (length < 0)
        return true;
      if (isIn("/proc/") || isIn("/dev/fd/") || !goTo({target, static_cast<size_t>(length)}))
        return false;
    }
    return false;
  }

  bool isIn(const char *folder) const { return std::strstr(path, folder) == path; }

  char path[PATH_MAX] = {};
};

/// A new file would not have its other names or its access list. And one that may not be written
/// must not be replaced either.
bool canBeReplaced(const char *path, const struct stat &status) {
  return status.st_nlink == 1 && getxattr(path, "system.posix_acl_access", nullptr, 0) <= 0 &&
         faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

} // namespace

std::optional<bool> replaceFile(const char *path, const Contents &contents) {
  Place place;
  struct stat old = {};
  if (*path == 0 || !place.goTo(path) || !place.followLinks())
    return std::nullopt;
  bool exists = stat(place.path, &old) == 0;
  if (exists && !canBeReplaced(place.path, old))
    return std::nullopt;

  char name[32];
  std::snprintf(name, sizeof name, ".atto-%016llx", static_cast<unsigned long long>(randomSeed()));
  Place temporary = place;
  int descriptor = temporary.goTo(name)
                       ? open(temporary.path, O_WRONLY | O_CREAT | O_EXCL, exists ? 0600 : 0666)
                       : -1;
  if (descriptor < 0)
    return std::nullopt;

  std::optional<bool> done;
  if (!exists ||
      (fchown(descriptor, old.st_uid, old.st_gid) == 0 && fchmod(descriptor, old.st_mode) == 0))
    done = contents.writeTo(descriptor, 0, contents.size);
  int reason = errno;
  if (close(descriptor) != 0 && done.value_or(false)) {
    done = false;
    reason = errno;
  }
  if (done.value_or(false)) {
    if (std::rename(temporary.path, place.path) == 0)
      return true;
    done.reset(); // As when the file is a mount point.
  }
  unlink(temporary.path);
  errno = reason;
  return done;
}

void holdInterrupts(bool hold) {
  static sigset_t before;
  sigset_t all;
  sigfillset(&all);
  sigdelset(&all, SIGSEGV); // It reports an overflow of the stack.
  if (hold)
    sigprocmask(SIG_BLOCK, &all, &before);
  else
    sigprocmask(SIG_SETMASK, &before, nullptr);
}

} // namespace attort::platform

// A file is written under a temporary name beside its place, and renamed when it is whole. So a
// full disk or Ctrl-C leaves the old one, and a running program can be rebuilt. What is not a
// regular file, such as /dev/null or a pipe, must not be replaced, and is written directly.

#include "Files.h"

#include "Failure.h"
#include "HeldSignals.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <climits>
#include <unistd.h>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace attoc {
namespace {

std::error_code writeAndClose(int descriptor, StringRef bytes) {
  std::error_code error = writeAll(descriptor, bytes);
  if (close(descriptor) != 0 && !error)
    error = errnoAsErrorCode();
  return error;
}

std::error_code writeDirectly(StringRef path, StringRef bytes) {
  int descriptor = -1;
  if (std::error_code error = fs::openFileForWrite(path, descriptor, fs::CD_OpenExisting))
    return error;
  return writeAndClose(descriptor, bytes);
}

/// Unlike realpath, it follows a link to a file that is yet to be made.
SmallString<128> followLinks(StringRef path) {
  constexpr int mostLinks = 40;
  SmallString<128> place = path;
  char target[PATH_MAX];
  for (int count = 0; count < mostLinks; ++count) {
    ssize_t length = readlink(place.c_str(), target, sizeof target);
    if (length <= 0)
      break;
    place.truncate(target[0] == '/' ? 0 : place.rfind('/') + 1);
    place += StringRef(target, length);
  }
  return place;
}

std::error_code replace(StringRef path, StringRef bytes, FileKind kind) {
  // A symbolic link stays, and the file that it leads to is replaced.
  SmallString<128> place = followLinks(path);
  SmallString<128> temporary = sys::path::parent_path(place);
  sys::path::append(temporary, ".attoc-XXXXXX");
  temporary.c_str();

  HeldSignals signals;
  int descriptor = mkstemp(temporary.data());
  if (descriptor < 0)
    return errnoAsErrorCode();
  unsigned mode = (kind == FileKind::Executable ? 0777 : 0666) & ~fs::getUmask();
  // Some file systems have no permissions, and that is no reason to fail.
  std::ignore = fs::setPermissions(descriptor, static_cast<fs::perms>(mode));
  std::error_code error = writeAndClose(descriptor, bytes);
  if (!error)
    error = fs::rename(temporary, place);
  if (error)
    unlink(temporary.c_str());
  return error;
}

} // namespace

std::error_code writeAll(int descriptor, StringRef bytes) {
  raw_fd_ostream stream(descriptor, /*shouldClose=*/false, /*unbuffered=*/true);
  stream << bytes;
  std::error_code error = stream.error();
  stream.clear_error();
  return error;
}

bool isSpecialFile(StringRef path) { return fs::exists(path) && !fs::is_regular_file(path); }

bool isOpenAs(StringRef path, int descriptor) {
  fs::file_status named, open;
  return !fs::status(path, named) && !fs::status(descriptor, open) && fs::is_regular_file(open) &&
         fs::equivalent(named, open);
}

Error writeFile(StringRef path, StringRef bytes, FileKind kind) {
  if (path == "-" || path == "/dev/stdout") {
    if (std::error_code error = writeAll(STDOUT_FILENO, bytes))
      return systemFailure("cannot write to standard output", error);
    return Error::success();
  }
  if (std::error_code error =
          isSpecialFile(path) ? writeDirectly(path, bytes) : replace(path, bytes, kind))
    return systemFailure("cannot write '" + path + "'", error);
  return Error::success();
}

} // namespace attoc

// Files and folders, as Linux and WASI both have them.

#include "Platform/Files.h"

#include "Platform/Saving.h"

#include <cerrno>
#include <dirent.h>
#include <fcntl.h>
#include <string_view>
#include <sys/stat.h>
#include <unistd.h>

namespace attort::platform {

/// The empty path names nothing, but WASI's library would take it for the current folder.
static bool isName(const char *path) {
  if (*path == 0)
    errno = ENOENT;
  return *path != 0;
}

std::FILE *openFile(const char *path, const char *mode) {
  return isName(path) ? std::fopen(path, mode) : nullptr;
}

int openToWrite(const char *path, int flags) {
  return isName(path) ? open(path, O_WRONLY | flags, 0666) : -1;
}

std::optional<FileStatus> fileStatus(const char *path, Links links) {
  struct stat status = {};
  if (!isName(path) || (links == Links::Follow ? stat(path, &status) : lstat(path, &status)) != 0)
    return std::nullopt;
  FileKind kind = FileKind::Other;
  if (S_ISREG(status.st_mode))
    kind = FileKind::Regular;
  else if (S_ISDIR(status.st_mode))
    kind = FileKind::Folder;
  else if (S_ISLNK(status.st_mode))
    kind = FileKind::Link;
  return FileStatus{kind, status.st_size, status.st_mtime};
}

bool removeFile(const char *path) { return isName(path) && unlink(path) == 0; }

bool renameFile(const char *from, const char *to) {
  return isName(from) && isName(to) && std::rename(from, to) == 0;
}

bool makeFolder(const char *path) { return isName(path) && mkdir(path, 0777) == 0; }

bool removeEmptyFolder(const char *path) { return isName(path) && rmdir(path) == 0; }

bool listFolder(const char *path, Vector<char> &names) {
  DIR *folder = isName(path) ? opendir(path) : nullptr;
  if (!folder)
    return false;
  bool fits = true;
  while (const dirent *entry = readdir(folder)) {
    std::string_view name = entry->d_name;
    if (name != "." && name != "..")
      fits = fits && names.append({entry->d_name, name.size() + 1});
  }
  closedir(folder);
  errno = fits ? 0 : ENOMEM;
  return fits;
}

char *currentFolder() { return getcwd(nullptr, 0); }

} // namespace attort::platform

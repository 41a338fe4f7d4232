// Files and folders. Paths are UTF-8, spelt as Paths.h says, and bytes are never translated.
// A function that fails leaves the reason in errno.
#pragma once

#include "Common/Vector.h"

#include <cstdint>
#include <cstdio>
#include <optional>

namespace attort::platform {

enum class FileKind : uint8_t { Regular, Folder, Link, Other };
enum class Links : bool { Keep, Follow };

struct FileStatus {
  FileKind kind;
  int64_t bytes;
  int64_t modified; ///< In Unix seconds.
};

/// As fopen, with a mode such as "rb" or "wb".
std::FILE *openFile(const char *path, const char *mode);
std::optional<FileStatus> fileStatus(const char *path, Links links = Links::Follow);
inline bool isKind(const char *path, FileKind kind, Links links = Links::Follow) {
  std::optional<FileStatus> status = fileStatus(path, links);
  return status && status->kind == kind;
}
/// Removes a file or a link.
bool removeFile(const char *path);
/// A file at `to` is replaced.
bool renameFile(const char *from, const char *to);

bool makeFolder(const char *path);
/// Makes missing parents too, and accepts a folder that exists.
bool makeFolders(const char *path);
bool removeEmptyFolder(const char *path);
/// Appends the names in a folder, apart from `.` and `..`, each ended by a 0.
bool listFolder(const char *path, Vector<char> &names);

bool changeFolder(const char *path);
/// The absolute path of the current folder, for the caller to free; or null.
char *currentFolder();
/// The same for the folder where the program started, not to be freed.
const char *startFolder();
/// What `path` meant before any changeFolder, for the caller to free; or null.
char *pathFromStart(const char *path);

} // namespace attort::platform

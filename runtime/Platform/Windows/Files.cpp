// Files and folders on Windows, through the calls that take UTF-16 names.

#include "Platform/Files.h"

#include "Platform/Paths.h"
#include "Platform/Saving.h"
#include "Platform/Windows/WideText.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <io.h>
#include <string_view>
#include <sys/stat.h>

namespace attort::platform {
namespace {

/// Passes on whether a call of Windows worked, with the reason in errno if it did not.
bool worked(BOOL result) {
  if (result)
    return true;
  switch (GetLastError()) {
  case ERROR_FILE_NOT_FOUND:
  case ERROR_PATH_NOT_FOUND:
  case ERROR_INVALID_NAME:
    errno = ENOENT;
    break;
  case ERROR_ALREADY_EXISTS:
  case ERROR_FILE_EXISTS:
    errno = EEXIST;
    break;
  case ERROR_DIR_NOT_EMPTY:
    errno = ENOTEMPTY;
    break;
  case ERROR_DIRECTORY:
    errno = ENOTDIR;
    break;
  case ERROR_NOT_SAME_DEVICE:
    errno = EXDEV;
    break;
  case ERROR_DISK_FULL:
    errno = ENOSPC;
    break;
  default:
    errno = EACCES;
  }
  return false;
}

int64_t join(DWORD high, DWORD low) { return int64_t{high} << 32 | low; }

int64_t unixSeconds(FILETIME time) {
  constexpr int64_t secondsFrom1601To1970 = 11'644'473'600;
  return (join(time.dwHighDateTime, time.dwLowDateTime) / 10'000'000) - secondsFrom1601To1970;
}

} // namespace

std::FILE *openFile(const char *path, const char *mode) {
  return _wfopen(WidePath(path).get(), WideText(mode).get());
}

int openToWrite(const char *path, int flags) {
  return _wopen(WidePath(path).get(), O_WRONLY | O_BINARY | flags, _S_IREAD | _S_IWRITE);
}

/// A new file would lack the old one's links and streams, and a virus scanner may hold either open.
std::optional<bool> replaceFile(const char * /*path*/, const Contents & /*contents*/) {
  return std::nullopt;
}

std::optional<FileStatus> fileStatus(const char *path, Links links) {
  DWORD flags = FILE_FLAG_BACKUP_SEMANTICS; // lets a folder be opened
  if (links == Links::Keep)
    flags |= FILE_FLAG_OPEN_REPARSE_POINT;
  HANDLE file =
      CreateFileW(WidePath(path).get(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  nullptr, OPEN_EXISTING, flags, nullptr);
  if (!worked(file != INVALID_HANDLE_VALUE))
    return std::nullopt;
  BY_HANDLE_FILE_INFORMATION info = {};
  FileKind kind = FileKind::Regular;
  if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &info))
    kind = FileKind::Other;
  else if (links == Links::Keep && (info.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT))
    kind = FileKind::Link;
  else if (info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)
    kind = FileKind::Folder;
  CloseHandle(file);
  return FileStatus{kind, join(info.nFileSizeHigh, info.nFileSizeLow),
                    unixSeconds(info.ftLastWriteTime)};
}

bool removeFile(const char *path) {
  // A link to a folder is removed as a folder is.
  WidePath name(path);
  DWORD attributes = GetFileAttributesW(name.get());
  bool leadsToFolder =
      attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY);
  return worked(leadsToFolder ? RemoveDirectoryW(name.get()) : DeleteFileW(name.get()));
}

bool renameFile(const char *from, const char *to) {
  return worked(MoveFileExW(WidePath(from).get(), WidePath(to).get(), MOVEFILE_REPLACE_EXISTING));
}

bool makeFolder(const char *path) {
  return worked(CreateDirectoryW(WidePath(path).get(), nullptr));
}

bool removeEmptyFolder(const char *path) { return worked(RemoveDirectoryW(WidePath(path).get())); }

bool listFolder(const char *path, Vector<char> &names) {
  Vector<char> pattern;
  bool fits = pattern.append(std::string_view(path)) &&
              (endsInSeparator(path) || pattern.push('/')) && pattern.append("*");
  WIN32_FIND_DATAW entry;
  HANDLE search = FindFirstFileW(WidePath(fits && *path ? pattern.data() : "").get(), &entry);
  pattern.release();
  if (!worked(search != INVALID_HANDLE_VALUE))
    return false;
  do {
    if (std::wcscmp(entry.cFileName, L".") == 0 || std::wcscmp(entry.cFileName, L"..") == 0)
      continue;
    char *name = narrow(entry.cFileName);
    fits = name && names.append({name, std::strlen(name) + 1});
    std::free(name);
  } while (fits && FindNextFileW(search, &entry));
  FindClose(search);
  errno = fits ? 0 : ENOMEM;
  return fits;
}

bool changeFolder(const char *path) {
  return startFolder() && worked(SetCurrentDirectoryW(WidePath(path).get()));
}

char *currentFolder() {
  wchar_t *wide = _wgetcwd(nullptr, 0);
  char *path = wide ? narrow(wide) : nullptr;
  std::free(wide);
  if (path)
    std::replace(path, path + std::strlen(path), '\\', '/');
  return path;
}

} // namespace attort::platform

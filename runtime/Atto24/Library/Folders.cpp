// The dir.* calls, and the current folder.

#include "Atto24/Library/Calls.h"
#include "Atto24/Library/Path.h"
#include "Atto24/Library/Text.h"
#include "Platform/Files.h"
#include "Platform/Paths.h"

#include <cerrno>
#include <cstring>

namespace attort::atto24 {
namespace {

using platform::FileKind;
using platform::isSeparator;
using platform::Links;
using platform::rootLength;

/// Lists the folder into `names`, and calls `visit` for each name with `path` leading to it.
/// After a failure the path is that of the culprit.
bool visitFolder(Path &path, Vector<char> &names, auto visit) {
  if (!platform::listFolder(path.get(), names))
    return false;
  size_t size = path.view().size();
  for (const char *name = names.begin(); name != names.end(); name += std::strlen(name) + 1) {
    if (!path.descend(name) || !visit(name))
      return false;
    path.cutTo(size);
  }
  return true;
}

/// The system's limit on the length of a path bounds the recursion.
bool removeTree(Path &path) {
  if (!platform::isKind(path.get(), FileKind::Folder, Links::Keep))
    return platform::removeFile(path.get());
  Vector<char> names;
  bool emptied = visitFolder(path, names, [&](const char * /*name*/) { return removeTree(path); });
  names.release();
  return emptied && platform::removeEmptyFolder(path.get());
}

/// Refuses at the start what the system would refuse only once the folder had been emptied.
bool canRemoveTree(Path &path) {
  size_t root = rootLength(path.view());
  // With a slash after it, a link would be followed.
  while (path.view().size() > root && isSeparator(path.view().back()))
    path.cutTo(path.view().size() - 1);
  std::optional<platform::FileStatus> status = platform::fileStatus(path.get(), Links::Keep);
  if (!status)
    return false;
  std::string_view name = path.view();
  name.remove_prefix(root);
  name.remove_prefix(std::find_if(name.rbegin(), name.rend(), isSeparator).base() - name.begin());
  errno = status->kind == FileKind::Folder ? EINVAL : ENOTDIR;
  return status->kind == FileKind::Folder && !name.empty() && !platform::isDots(name);
}

bool storeNames(const Vector<const char *> &names, int32_t to, int32_t &lastStored) {
  int64_t cells = 1;
  for (std::string_view name : names)
    cells += std::ssize(name) + 1;
  Memory &memory = caller->memory;
  if (!memory.prepareStore(to, cells))
    return false;
  for (std::string_view name : names) {
    storeBytes(memory, to, {name.data(), name.size() + 1});
    lastStored = static_cast<int32_t>(name.size() + 1);
    to += lastStored;
  }
  memory.setInt(to, 0);
  return true;
}

/// Takes the first part off a path. It is empty once there is none.
std::string_view takePart(std::string_view &path) {
  path.remove_prefix(std::min(path.find_first_not_of('/'), path.size()));
  std::string_view part(path.data(), std::min(path.find('/'), path.size()));
  path.remove_prefix(part.size());
  return part;
}

/// The way from one absolute path to another, with a 0 at its end.
bool findWay(std::string_view from, std::string_view to, Vector<char> &way) {
  // None leads to another drive. The root of a share may come without its last separator.
  auto rootOf = [](std::string_view path) {
    size_t length = rootLength(path);
    return std::string_view(path.data(), length - (length > 0 && isSeparator(path[length - 1])));
  };
  if (!platform::isSameName(rootOf(from), rootOf(to)))
    return (way.append(to) && way.push(0)) || failForLackOfMemory();

  std::string_view up = takePart(from);
  std::string_view down = takePart(to);
  for (; !up.empty() && platform::isSameName(up, down); down = takePart(to))
    up = takePart(from);
  bool fits = true;
  for (; !up.empty(); up = takePart(from))
    fits = fits && way.append(std::string_view("../"));
  for (; !down.empty(); down = takePart(to))
    fits = fits && way.append(down) && way.push('/');
  if (!fits || (way.empty() && !way.append(std::string_view("./"))))
    return failForLackOfMemory();
  way.back() = 0;
  return true;
}

} // namespace

extern "C" int32_t atto24_dir_mkdir(int32_t name, double withParents) {
  Path path;
  return path.read(name) && path.check(withParents != 0 ? platform::makeFolders(path.get())
                                                        : platform::makeFolder(path.get()),
                                       "make the folder");
}

extern "C" int32_t atto24_dir_rmdir(int32_t name) {
  Path path;
  return path.read(name) && path.check(canRemoveTree(path) && removeTree(path), "remove");
}

extern "C" int32_t atto24_dir_is_dir(int32_t name, int32_t &result) {
  Path path;
  if (!path.read(name))
    return false;
  result = platform::isKind(path.get(), FileKind::Folder);
  return true;
}

extern "C" int32_t atto24_dir_ls(int32_t folder, int32_t to, int32_t &lastStored) {
  Path path;
  if (!path.read(folder))
    return false;
  Vector<char> names;
  Vector<const char *> files;
  auto takeFile = [&](const char *name) {
    return !platform::isKind(path.get(), FileKind::Regular) || files.push(name);
  };
  bool done = path.check(visitFolder(path, names, takeFile), "list");
  // Heapsort is a small part of std::sort, and every program carries this code.
  auto byBytes = [](const char *one, const char *other) { return std::strcmp(one, other) < 0; };
  std::partial_sort(files.begin(), files.end(), files.end(), byBytes);
  done = done && storeNames(files, to, lastStored);
  names.release();
  files.release();
  return done;
}

extern "C" int32_t atto24_io_cd(int32_t name) {
  Path path;
  return path.read(name) && path.check(platform::changeFolder(path.get()), "change to the folder");
}

extern "C" int32_t atto24_io_getcwd(int32_t &stored, int32_t &result) {
  if (!filesAreAllowed())
    return false;
  const char *start = platform::startFolder();
  char *current = start ? platform::currentFolder() : nullptr;
  if (!current)
    return fail("cannot find the current folder: %s", std::strerror(errno));
  Vector<char> way;
  int32_t block = findWay(start, current, way) ? caller->heap.allocate(std::ssize(way)) : 0;
  if (block != 0) {
    storeBytes(caller->memory, block, {way.data(), way.size()});
    stored = static_cast<int32_t>(way.size());
    result = block;
  }
  way.release();
  std::free(current);
  return block != 0;
}

} // namespace attort::atto24

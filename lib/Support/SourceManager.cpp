// Reads files with care, and finds places in them. llvm::SourceMgr would not serve: its look-ups
// scan the list of files and the line, so many files or one enormous line take quadratic time.

#include "attoc/Support/SourceManager.h"

#include "Decoding.h"
#include "attoc/Support/Limits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/SmallVectorMemoryBuffer.h"

#include <map>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace attoc {
namespace {

Error cannotRead(StringRef name, const Twine &reason) {
  return createStringError("cannot read '" + name + "': " + reason);
}

Error cannotRead(StringRef name, std::error_code code) {
  return cannotRead(name, StringRef(code.message()).lower());
}

std::string inMebibytes(size_t bytes) { return std::to_string(bytes >> 20) + " MiB"; }

Error tooLarge(StringRef name) {
  return cannotRead(name, "it is larger than the limit of " + inMebibytes(limits::fileBytes));
}

/// Reads to the end, since a pipe has no size and a file may be growing.
Expected<RawFile> readAll(fs::file_t handle, StringRef name, size_t expectedSize) {
  constexpr size_t chunk = size_t{1} << 16;
  SmallVector<char, 0> bytes;
  bytes.reserve(expectedSize + chunk);
  while (true) {
    size_t size = bytes.size();
    bytes.resize_for_overwrite(size + chunk);
    Expected<size_t> count = fs::readNativeFile(handle, {bytes.data() + size, chunk});
    if (!count)
      return cannotRead(name, errorToErrorCode(count.takeError()));
    bytes.truncate(size + *count);
    if (bytes.size() > limits::fileBytes)
      return tooLarge(name);
    if (*count == 0)
      return RawFile{name.str(), std::make_unique<SmallVectorMemoryBuffer>(std::move(bytes))};
  }
}

struct File {
  RawFile contents; ///< Of a source, once it has been tidied.
  SMLoc includedFrom;
  bool isImage = false;
  bool wasWindows1252 = false;
  std::vector<uint32_t> noBreakSpaces = {};
  std::vector<uint32_t> lineStarts = {0};
  /// The offsets of the bytes that start no character, and so take no column.
  std::vector<uint32_t> continuationBytes = {};
};

} // namespace

RawFile RawFile::fromMemory(StringRef name, StringRef bytes) {
  return {name.str(), MemoryBuffer::getMemBufferCopy(bytes, name)};
}

Expected<RawFile> RawFile::fromStandardInput() {
  return readAll(fs::getStdinHandle(), "<stdin>", 0);
}

Expected<RawFile> RawFile::fromPath(StringRef path, bool allowPipe) {
  // Look before opening, which for a pipe or a device may wait for ever.
  fs::file_status status;
  if (std::error_code code = fs::status(path, status))
    return cannotRead(path, code);
  if (fs::is_directory(status))
    return cannotRead(path, "it is a folder");
  if (!fs::is_regular_file(status) && !(allowPipe && status.type() == fs::file_type::fifo_file))
    return cannotRead(path, "it is a device or a pipe, not a file");
  if (status.getSize() > limits::fileBytes)
    return tooLarge(path);

  Expected<fs::file_t> handle = fs::openNativeFileForRead(path);
  if (!handle)
    return cannotRead(path, errorToErrorCode(handle.takeError()));
  Expected<RawFile> file = readAll(*handle, path, status.getSize());
  std::ignore = fs::closeFile(*handle);
  if (file)
    file->identity = status.getUniqueID();
  return file;
}

struct SourceManager::State {
  std::vector<File> files;
  std::map<const char *, FileId> byText;
  std::map<fs::UniqueID, FileId> byIdentity;
  size_t sourceBytes = 0;

  const File &operator[](FileId file) const { return files[static_cast<size_t>(file)]; }

  FileId add(RawFile raw, SMLoc includedFrom) {
    auto id = static_cast<FileId>(files.size());
    byText[raw.bytes().data()] = id;
    if (raw.identity)
      byIdentity.try_emplace(*raw.identity, id);
    files.push_back({std::move(raw), includedFrom});
    return id;
  }
};

SourceManager::SourceManager() : state(std::make_unique<State>()) {}
SourceManager::~SourceManager() = default;

Expected<FileId> SourceManager::addText(RawFile file, SMLoc includedFrom) {
  if (state->files.size() == limits::files)
    return cannotRead(file.name, "a program may have at most " + Twine(limits::files) + " files");
  if (state->sourceBytes + file.bytes().size() > limits::sourceBytes)
    return cannotRead(file.name, "a program may have at most " + inMebibytes(limits::sourceBytes) +
                                     " of source text");
  state->sourceBytes += file.bytes().size();

  DecodedText decoded = decodeText(file.bytes());
  file.buffer = MemoryBuffer::getMemBufferCopy(decoded.text, file.name);
  FileId id = state->add(std::move(file), includedFrom);
  File &added = state->files.back();
  added.wasWindows1252 = decoded.wasWindows1252;
  added.noBreakSpaces = std::move(decoded.noBreakSpaces);
  for (auto [offset, byte] : enumerate(decoded.text)) {
    if (byte == '\n')
      added.lineStarts.push_back(offset + 1);
    else if (isContinuationByte(byte))
      added.continuationBytes.push_back(offset);
  }
  return id;
}

FileId SourceManager::addImage(RawFile file) {
  FileId id = state->add(std::move(file), {});
  state->files.back().isImage = true;
  return id;
}

Expected<FileId> SourceManager::load(StringRef path, SMLoc includedFrom) {
  if (!readsFiles)
    return cannotRead(path, std::make_error_code(std::errc::no_such_file_or_directory));
  Expected<RawFile> file = RawFile::fromPath(path);
  if (!file)
    return file.takeError();
  return addText(std::move(*file), includedFrom);
}

std::optional<FileId> SourceManager::find(StringRef path) const {
  fs::UniqueID identity;
  if (!readsFiles || fs::getUniqueID(path, identity))
    return std::nullopt;
  auto found = state->byIdentity.find(identity);
  return found == state->byIdentity.end() ? std::nullopt : std::optional(found->second);
}

StringRef SourceManager::text(FileId file) const { return (*state)[file].contents.bytes(); }
StringRef SourceManager::name(FileId file) const { return (*state)[file].contents.name; }
bool SourceManager::isImage(FileId file) const { return (*state)[file].isImage; }
SMLoc SourceManager::includedFrom(FileId file) const { return (*state)[file].includedFrom; }

std::vector<std::string> SourceManager::names() const {
  std::vector<std::string> names;
  names.reserve(state->files.size());
  for (const File &file : state->files)
    names.push_back(file.contents.name);
  return names;
}

std::vector<std::string> SourceManager::paths() const {
  std::vector<std::string> paths;
  for (const File &file : state->files)
    if (file.contents.identity)
      paths.push_back(file.contents.name);
  return paths;
}

std::string SourceManager::utf8Of(StringRef slice) const {
  if (slice.empty())
    return {};
  const File &file = (*state)[fileOf(SMLoc::getFromPointer(slice.data()))];
  StringRef text = file.contents.bytes();
  size_t offset = slice.data() - text.data();
  size_t end = offset + slice.size();
  std::string utf8;
  for (auto space = lower_bound(file.noBreakSpaces, offset);
       space != file.noBreakSpaces.end() && *space < end; ++space) {
    utf8 += text.slice(offset, *space);
    utf8 += "\u00A0";
    offset = *space + 1;
  }
  return utf8 += text.slice(offset, end);
}

std::string SourceManager::bytesOf(StringRef slice) const {
  if (!slice.empty() && (*state)[fileOf(SMLoc::getFromPointer(slice.data()))].wasWindows1252)
    return encodeWindows1252(utf8Of(slice));
  return utf8Of(slice);
}

FileId SourceManager::fileOf(SMLoc place) const {
  return std::prev(state->byText.upper_bound(place.getPointer()))->second;
}

Position SourceManager::position(SMLoc place) const {
  FileId id = fileOf(place);
  const File &file = (*state)[id];
  if (file.isImage)
    return {id, 1, 1};
  auto charactersBefore = [&](uint32_t end) -> uint32_t {
    return end - (lower_bound(file.continuationBytes, end) - file.continuationBytes.begin());
  };
  uint32_t offset = place.getPointer() - text(id).data();
  uint32_t line = upper_bound(file.lineStarts, offset) - file.lineStarts.begin();
  return {id, line, charactersBefore(offset) - charactersBefore(file.lineStarts[line - 1]) + 1};
}

} // namespace attoc

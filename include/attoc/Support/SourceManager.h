// Owns the files of one compilation, and tidies their text at the door so that no parser has to
// think about encodings or line ends. A place in a file is a pointer into its text (llvm::SMLoc),
// and a token is a slice of it (llvm::StringRef).
#pragma once

#include "attoc/Support/Position.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem/UniqueID.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/SMLoc.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace attoc {

/// A file as it was read, before anyone has decided whether it is text or an image.
struct RawFile {
  std::string name; ///< As messages show it.
  std::unique_ptr<llvm::MemoryBuffer> buffer;
  std::optional<llvm::sys::fs::UniqueID> identity = {}; ///< If it has a path.

  llvm::StringRef bytes() const { return buffer->getBuffer(); }

  static RawFile fromMemory(llvm::StringRef name, llvm::StringRef bytes);
  /// Its name is "<stdin>".
  static llvm::Expected<RawFile> fromStandardInput();
  /// Refuses a folder, a device and a huge file. A pipe, such as a shell's `<(...)`, serves only
  /// if `allowPipe` is set. An error is a whole message: "cannot read 'x': it is a folder".
  static llvm::Expected<RawFile> fromPath(llvm::StringRef path, bool allowPipe = false);
};

class SourceManager {
public:
  SourceManager();
  ~SourceManager();

  /// A fuzzer turns this off, so that `load` finds only what was added from memory.
  bool readsFiles = true;

  /// Adds a source, unless that would pass the limits. The first file added is FileId::Main.
  llvm::Expected<FileId> addText(RawFile file, llvm::SMLoc includedFrom = {});
  /// Adds a binary image, whose `text` is its bytes as they are. Every place in it is 1:1.
  FileId addImage(RawFile file);
  /// Reads and adds a source.
  llvm::Expected<FileId> load(llvm::StringRef path, llvm::SMLoc includedFrom = {});
  /// The loaded file that this path leads to, under whatever name it was loaded.
  std::optional<FileId> find(llvm::StringRef path) const;

  /// Valid UTF-8 with no byte-order mark or final Ctrl-Z. Each line end is '\n', though the last
  /// line may have none, and each no-break space is ' '. A 0 follows it.
  llvm::StringRef text(FileId file = FileId::Main) const;
  llvm::StringRef name(FileId file = FileId::Main) const;
  bool isImage(FileId file) const;
  llvm::SMLoc includedFrom(FileId file) const;
  /// By FileId.
  std::vector<std::string> names() const;
  /// The names of the files that were read by their paths: what the output depends on.
  std::vector<std::string> paths() const;

  /// For a string literal: a slice of a text, with its no-break spaces put back.
  std::string utf8Of(llvm::StringRef slice) const;
  /// The same in the file's own encoding, unless that is UTF-16.
  std::string bytesOf(llvm::StringRef slice) const;

  /// These take logarithmic time. A column counts characters, and a tab is one.
  FileId fileOf(llvm::SMLoc place) const;
  Position position(llvm::SMLoc place) const;
  Position position(llvm::StringRef slice) const {
    return position(llvm::SMLoc::getFromPointer(slice.data()));
  }
  Range range(llvm::StringRef slice) const {
    return {position(slice), position(slice.take_back(0))};
  }

private:
  struct State;
  std::unique_ptr<State> state;
};

} // namespace attoc

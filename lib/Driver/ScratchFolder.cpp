#include "ScratchFolder.h"

#include "Failure.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace attoc {

Expected<ScratchFolder> ScratchFolder::create() {
  SmallString<128> parent;
  sys::path::system_temp_directory(/*erasedOnReboot=*/true, parent);
  // lld cannot write where the path has a '%': LLVM takes each for a digit to choose at random.
  if (parent.empty() || sys::fs::make_absolute(parent) || parent.str().contains('%'))
    parent = "/tmp";

  ScratchFolder scratch;
  std::string name = (parent + "/attoc-XXXXXX").str();
  if (!mkdtemp(name.data()))
    return systemFailure("cannot make a temporary folder in '" + parent + "'");
  scratch.folder = name;
  return scratch;
}

ScratchFolder::~ScratchFolder() {
  // The build's outcome is settled by now, and a failure to tidy up does not change it.
  if (signals && !folder.empty())
    std::ignore = sys::fs::remove_directories(folder);
}

} // namespace attoc

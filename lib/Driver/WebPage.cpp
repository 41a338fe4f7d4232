// The page is Page/page.html, with the other files of that folder and the program put in where it
// says {{NAME}}. A browser cannot block, so first Binaryen's Asyncify makes the program able to
// pause in a system call; Page/worker.js tells how.

#include "WebPage.h"

#include "Failure.h"
#include "ScratchFolder.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

using namespace llvm;

namespace attoc {
namespace {

constexpr StringRef callsThatWait = "--pass-arg=asyncify-imports@wasi_snapshot_preview1.fd_read,"
                                    "wasi_snapshot_preview1.fd_write,"
                                    "wasi_snapshot_preview1.poll_oneoff";

Expected<std::string> makePausable(StringRef wasmPath, bool verbose) {
  ErrorOr<std::string> tool = sys::findProgramByName("wasm-opt");
  if (!tool)
    return failure("making a web page needs 'wasm-opt'; install binaryen");
  Expected<ScratchFolder> scratch = ScratchFolder::create();
  if (!scratch)
    return scratch.takeError();

  std::string output = scratch->path("pausable.wasm");
  // A stripped executable no longer says which of WebAssembly's features it uses.
  StringRef command[] = {*tool,
                         wasmPath,
                         "--enable-sign-ext",
                         "--enable-mutable-globals",
                         "--enable-multivalue",
                         "--enable-nontrapping-float-to-int",
                         "--enable-bulk-memory",
                         "--asyncify",
                         callsThatWait,
                         "--optimize-level=1",
                         "-o",
                         output};
  if (verbose)
    errs() << join(ArrayRef(command), " ") << "\n";
  if (sys::ExecuteAndWait(*tool, command) != 0)
    return failure("'" + *tool + "' failed to prepare the program for a web page");

  ErrorOr<std::unique_ptr<MemoryBuffer>> bytes = MemoryBuffer::getFile(output);
  if (!bytes)
    return systemFailure("cannot read what wasm-opt wrote", bytes.getError());
  return (*bytes)->getBuffer().str();
}

std::string asHtml(StringRef text) {
  std::string html;
  raw_string_ostream stream(html);
  printHTMLEscaped(json::isUTF8(text) ? text.str() : json::fixUTF8(text), stream);
  return html;
}

} // namespace

Expected<std::string> makeWebPage(StringRef wasmPath, StringRef title, bool verbose) {
  Expected<std::string> program = makePausable(wasmPath, verbose);
  if (!program)
    return program.takeError();
  StringMap<std::string> parts = {
#include "Page/Files.inc"
      {"title", asHtml(title)}, {"program", encodeBase64(*program)}};

  // In one pass, so that braces in a title stay as they are.
  std::string page;
  for (StringRef rest = parts.at("page.html"); !rest.empty();) {
    auto [text, placeholder] = rest.split("{{");
    auto [name, after] = placeholder.split("}}");
    page += text;
    page += parts.lookup(name);
    rest = after;
  }
  return page;
}

} // namespace attoc

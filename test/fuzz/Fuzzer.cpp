// The libFuzzer targets, of which --reader=NAME chooses one. Besides not crashing, a reader must
// either report an error or give a result, and the result must stand up to what comes next.

#include "Readers.h"

#include "attoc/AIR/Text.h"
#include "attoc/AIR/Verifier.h"
#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/DiagnosticPrinter.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"
#include "attoc/Transforms/Pipeline.h"

#include "llvm/Support/raw_ostream.h"

using namespace attoc;
using namespace attoc::fuzz;
using llvm::StringRef;

void fuzz::require(bool holds, const llvm::Twine &complaint) {
  if (!holds) {
    llvm::errs() << "attoc-fuzzer: " << complaint << "\n";
    std::abort();
  }
}

namespace {

/// One file in memory. Its messages are formatted as ever, and then dropped.
struct Session {
  Session(StringRef bytes, bool isImage) {
    sources.readsFiles = false;
    compilation.isImage = isImage;
    RawFile file = RawFile::fromMemory("input", bytes);
    if (isImage)
      sources.addImage(std::move(file));
    else
      llvm::cantFail(sources.addText(std::move(file)));
  }

  SourceManager sources;
  DiagnosticPrinter printer{"attoc", llvm::nulls()};
  Diagnostics diagnostics{sources, printer};
  Compilation compilation{sources, diagnostics};
};

std::string toText(const air::Module &module) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  air::print(module, stream);
  return text;
}

void runPasses(air::Module &module, const air::PipelineOptions &options) {
  std::optional<std::string> fault = air::verify(module);
  require(!fault, "the front end made invalid AIR: " + fault.value_or(""));
  for (const air::Pass *pass : air::pipeline(module, options))
    if (llvm::Error error = air::runPass(*pass, module, options))
      require(false, llvm::toString(std::move(error)));
}

/// Gives whether the input was accepted. Its length chooses the options.
bool compile(const Dialect &dialect, StringRef bytes, bool isImage) {
  Session session(bytes, isImage);
  if (!isImage)
    dialect.recognise(session.sources.text());
  session.compilation.optimise = bytes.size() % 4 == 0; // NPL is far slower with it.
  std::optional<air::Module> module = dialect.translate(session.compilation);
  require(module.has_value() != session.diagnostics.hasErrors(),
          "there must be either a module or an error");
  if (module)
    runPasses(*module, {.debugInfo = bytes.size() % 7 == 0,
                        .shallowStack = bytes.size() % 3 == 0,
                        .isOptimised = session.compilation.optimise});
  return module.has_value();
}

template <const Dialect &dialect> void readSource(StringRef bytes) {
  compile(dialect, bytes, false);
}

void readImage(const Dialect &dialect, StringRef bytes) {
  dialect.recogniseImage(bytes);
  if (!compile(dialect, bytes, true))
    return;
  Session image(bytes, true);
  Session source(dialect.disassemble(image.compilation).value_or(""), false);
  require(dialect.emitImage(source.compilation) == bytes.str(),
          "the disassembly does not assemble to the same bytes");
}

void readBytecode(StringRef bytes) { readImage(atto24Dialect, bytes); }

/// Chance would seldom get a signature right, so a short input is padded and signed.
void readNPLImage(StringRef bytes) {
  constexpr size_t signedSize = 1021;
  std::string image = bytes.str();
  if (image.size() <= signedSize) {
    image.resize(signedSize);
    uint8_t sum = 0;
    uint8_t parity = 0;
    for (uint8_t byte : bytes.bytes()) {
      sum += byte;
      parity ^= byte;
    }
    int root = (sum + parity) % 16;
    image += {static_cast<char>(sum), static_cast<char>(parity), static_cast<char>(root * root)};
  }
  readImage(nplDialect, image);
}

std::optional<std::string> reprint(StringRef text) {
  Session session(text, false);
  std::optional<air::Module> module = air::parse(session.sources.text(), session.diagnostics);
  require(module.has_value() != session.diagnostics.hasErrors(),
          "there must be either a module or an error");
  return module ? std::optional(toText(*module)) : std::nullopt;
}

void readAIR(StringRef bytes) {
  if (std::optional<std::string> printed = reprint(bytes))
    require(reprint(*printed) == printed, "what is printed does not read back the same");
}

struct Reader {
  const char *name;
  void (*read)(StringRef);
};

constexpr Reader readers[] = {
    {"asm", readSource<atto24Dialect>},
    {"npl", readSource<nplDialect>},
    {"atto", readSource<attoScriptDialect>},
    {"pasm", readSource<procAsmDialect>},
    {"aop", readSource<at2Dialect>},
    {"bytecode", readBytecode},
    {"bin", readNPLImage},
    {"air", readAIR},
    {"keys", readKeyScript},
    {"in", readInputLines},
    {"zone", readTimeZone},
};

const Reader *chosen;

} // namespace

// NOLINTBEGIN(readability-identifier-naming,readability-non-const-parameter): libFuzzer's.
extern "C" int LLVMFuzzerInitialize(int *argc, char ***argv) {
  for (StringRef argument : llvm::ArrayRef(*argv, *argc))
    for (const Reader &reader : readers)
      if (argument == std::string("--reader=") + reader.name)
        chosen = &reader;
  if (!chosen) {
    llvm::errs() << "attoc-fuzzer: pass --reader= and the extension of the files to make up\n";
    std::exit(1);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  chosen->read({reinterpret_cast<const char *>(data), size});
  return 0;
}
// NOLINTEND(readability-identifier-naming,readability-non-const-parameter)

// Reads a key script, and plays it.
#include "Atto24/Graphics/KeyScript.h"

#include "Common/Exit.h"
#include "Common/TextReader.h"
#include "Platform/Files.h"

#include <cctype>
#include <cerrno>
#include <cstring>
#include <string_view>

namespace attort::atto24 {

/// By Key.
constexpr std::array<std::string_view, 7> keyNames = {"up", "left", "down", "right",
                                                      "z",  "x",    "enter"};

KeyScript::KeyScript(const char *path) : path(path) {
  if (!path)
    return;
  char *fullPath = platform::pathFromStart(path);
  std::FILE *file = fullPath ? platform::openFile(fullPath, "rb") : nullptr;
  std::free(fullPath);
  if (file)
    read(file);
  if (!file || std::ferror(file))
    fatalError("cannot read the key script '%s' (ATTO_KEYS): %s", path, std::strerror(errno));
  std::fclose(file);
}

void KeyScript::read(std::FILE *file) {
  TextReader text(file);
  std::array<char, 32> word;
  size_t length = 0;
  int32_t lineNumber = 1;
  bool isInComment = false;
  for (int c = 0; c != endOfInput;) {
    c = text.read();
    isInComment |= c == '#';
    bool isInWord = c != endOfInput && !std::isspace(c) && !isInComment;
    if (isInWord)
      word[length++] = static_cast<char>(c ? std::tolower(c) : '?');
    if (length > 0 && (!isInWord || length == word.size() - 1)) {
      word[length] = 0;
      addWord(word.data(), lineNumber);
      length = 0;
    }
    if (c == '\n') {
      ++lineNumber;
      isInComment = false;
    }
  }

  // The C library's sort adds nothing to the size of every program, as a template would.
  if (!lines.empty())
    std::qsort(lines.data(), lines.size(), sizeof(Line), [](const void *left, const void *right) {
      const Line &a = *static_cast<const Line *>(left);
      const Line &b = *static_cast<const Line *>(right);
      if (a.frame == b.frame)
        return a.number - b.number;
      return a.frame < b.frame ? -1 : 1;
    });
}

void KeyScript::addWord(const char *word, int32_t lineNumber) {
  if (lines.empty() || lines.back().number != lineNumber) {
    char *end = nullptr;
    int64_t frame = std::strtoll(word, &end, 10);
    if (*end != 0 || frame < 0)
      fatalErrorAt(path, lineNumber, "expected a frame number in the key script, not '%s'", word);
    if (!lines.push({frame, lineNumber, {}}))
      fatalErrorAt(path, lineNumber, "the key script does not fit in memory");
    return;
  }

  platform::WindowInput &input = lines.back().input;
  auto name = std::ranges::find(keyNames, word);
  if (name != keyNames.end())
    input.press(static_cast<platform::Key>(name - keyNames.begin()));
  else if (std::string_view(word) == "close")
    input.wantsToClose = true;
  else
    fatalErrorAt(path, lineNumber,
                 "unknown key '%s'; a key script has up, down, left, right, z, x, enter and close",
                 word);
}

std::optional<platform::WindowInput> KeyScript::lineFor(int64_t frame) {
  std::optional<platform::WindowInput> input;
  while (next < lines.size() && lines[next].frame == frame)
    input = lines[next++].input;
  return input;
}

} // namespace attort::atto24

// Windows names things in UTF-16, and the runtime in UTF-8.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <windows.h>

namespace attort::platform {

/// A UTF-16 copy of a text. It is empty, and so names nothing, if memory ran out.
class WideText {
public:
  explicit WideText(std::string_view text) {
    auto length = static_cast<int>(text.size());
    // No text has more units than bytes.
    units = static_cast<wchar_t *>(std::calloc(length + 1, sizeof(wchar_t)));
    if (units)
      MultiByteToWideChar(CP_UTF8, 0, text.data(), length, units, length);
  }
  WideText(const WideText &) = delete;
  WideText &operator=(const WideText &) = delete;
  ~WideText() { std::free(units); }

  const wchar_t *get() const { return units ? units : L""; }

protected:
  wchar_t *units;
};

/// The same for a path. After the prefix \\?\, Windows knows no separator but its own.
class WidePath : public WideText {
public:
  explicit WidePath(std::string_view path) : WideText(path) {
    if (units)
      std::replace(units, units + path.size(), L'/', L'\\');
  }
};

/// A UTF-8 copy for the caller to free, or null.
inline char *narrow(const wchar_t *text) {
  int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, nullptr, 0, nullptr, nullptr);
  auto *bytes = static_cast<char *>(std::calloc(size, 1));
  if (bytes)
    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, size, nullptr, nullptr);
  return bytes;
}

} // namespace attort::platform

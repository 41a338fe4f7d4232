// Windows names things in UTF-16, and the runtime in UTF-8.
#pragma once

#include <cstdlib>
#include <windows.h>

namespace attort::platform {

/// A UTF-16 copy of a text. It is empty, and so names nothing, if memory ran out.
class WideText {
public:
  explicit WideText(const char *text) {
    int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, nullptr, 0);
    units = static_cast<wchar_t *>(std::calloc(size, sizeof(wchar_t)));
    if (units)
      MultiByteToWideChar(CP_UTF8, 0, text, -1, units, size);
  }
  WideText(const WideText &) = delete;
  WideText &operator=(const WideText &) = delete;
  ~WideText() { std::free(units); }

  const wchar_t *get() const { return units ? units : L""; }

private:
  wchar_t *units;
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

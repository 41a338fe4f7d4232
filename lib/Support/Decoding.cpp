// A source is UTF-16 if it starts with that encoding's byte-order mark or with ASCII in it, UTF-8
// if it is valid as that, and otherwise Windows-1252, in which every byte is a character. Decoding
// never fails.

#include "Decoding.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/FormatVariadic.h"

using namespace llvm;

namespace attoc {
namespace {

/// The bytes from 0x80 to 0x9F. All others are their own code points, as are the five that
/// Windows-1252 leaves unassigned.
constexpr char32_t windows1252[] = {0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                    0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                    0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
constexpr char32_t firstSpecialByte = 0x80;
constexpr char controlZ = 0x1A;

void appendCharacter(std::string &utf8, char32_t character) {
  char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = bytes;
  if (!ConvertCodePointToUTF8(character, end))
    ConvertCodePointToUTF8(UNI_REPLACEMENT_CHAR, end);
  utf8.append(bytes, end);
}

std::string fromWindows1252(StringRef bytes) {
  std::string utf8;
  for (char32_t byte : bytes.bytes()) {
    char32_t special = byte - firstSpecialByte;
    appendCharacter(utf8, special < std::size(windows1252) ? windows1252[special] : byte);
  }
  return utf8;
}

/// LLVM's own conversion gives up on a whole text for one unpaired surrogate, even in a comment.
std::string fromUTF16(StringRef bytes, endianness order) {
  auto unitAt = [&](size_t offset) -> char32_t {
    return offset + 1 < bytes.size() ? support::endian::read16(bytes.data() + offset, order) : 0;
  };
  std::string utf8;
  for (size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    char32_t character = unitAt(offset);
    if (character >> 10 == 0xD800 >> 10 && unitAt(offset + 2) >> 10 == 0xDC00 >> 10) {
      offset += 2;
      character = 0x10000 + ((character & 0x3FF) << 10 | (unitAt(offset) & 0x3FF));
    }
    appendCharacter(utf8, character);
  }
  // A tool that knows only bytes may have added a Ctrl-Z. Any other half of a unit is damage.
  if (bytes.size() % 2 != 0 && bytes.back() != controlZ)
    appendCharacter(utf8, UNI_REPLACEMENT_CHAR);
  return utf8;
}

bool startsWithWideASCII(StringRef bytes, endianness order) {
  auto isASCIIAt = [&](size_t offset) {
    uint16_t unit = support::endian::read16(bytes.data() + offset, order);
    return unit >= '\t' && unit <= '~';
  };
  return bytes.size() >= 4 && isASCIIAt(0) && isASCIIAt(2);
}

bool isUTF8(StringRef bytes) {
  const UTF8 *begin = bytes.bytes_begin();
  return isLegalUTF8String(&begin, bytes.bytes_end());
}

/// DOS ended a file with Ctrl-Z, and an editor may since have put a line end after it.
StringRef dropControlZ(StringRef text) {
  StringRef trimmed = text.rtrim(" \t\r\n");
  return trimmed.ends_with(StringRef(&controlZ, 1)) ? trimmed.rtrim(controlZ) : text;
}

} // namespace

DecodedText decodeText(StringRef bytes) {
  DecodedText decoded;
  std::string utf8;
  if (bytes.consume_front("\xFF\xFE") || startsWithWideASCII(bytes, endianness::little)) {
    utf8 = fromUTF16(bytes, endianness::little);
  } else if (bytes.consume_front("\xFE\xFF") || startsWithWideASCII(bytes, endianness::big)) {
    utf8 = fromUTF16(bytes, endianness::big);
  } else {
    bytes.consume_front("\xEF\xBB\xBF");
    decoded.wasWindows1252 = !isUTF8(bytes);
    utf8 = decoded.wasWindows1252 ? fromWindows1252(bytes) : bytes.str();
  }

  std::string &text = decoded.text;
  text.reserve(utf8.size());
  for (StringRef rest = dropControlZ(utf8); !rest.empty();) {
    if (rest.consume_front("\r\n") || rest.consume_front("\r")) {
      text += '\n';
    } else if (rest.consume_front("\u00A0")) {
      decoded.noBreakSpaces.push_back(text.size());
      text += ' ';
    } else {
      text += rest.front();
      rest = rest.drop_front();
    }
  }
  return decoded;
}

std::string encodeWindows1252(StringRef utf8) {
  std::string bytes;
  while (!utf8.empty()) {
    char32_t character = takeCharacter(utf8);
    if (const char32_t *special = find(windows1252, character); special != std::end(windows1252))
      character = firstSpecialByte + (special - windows1252);
    bytes += static_cast<char>(character);
  }
  return bytes;
}

char32_t takeCharacter(StringRef &utf8) {
  const UTF8 *next = utf8.bytes_begin();
  UTF32 character = 0;
  if (convertUTF8Sequence(&next, utf8.bytes_end(), &character, strictConversion) != conversionOK) {
    utf8 = utf8.drop_front();
    return UNI_REPLACEMENT_CHAR;
  }
  utf8 = utf8.drop_front(next - utf8.bytes_begin());
  return character;
}

std::string codePointOf(char32_t character) { return formatv("U+{0:X-4}", uint32_t{character}); }

} // namespace attoc

#include "core/io/text_encoding.h"

#include "core/io/bytes.h"
#include "core/support/text.h"

#include <iconv.h>

#include <cstdint>

namespace hodos {
namespace {

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const int following = 1 + static_cast<int>(code >= 0x800) + static_cast<int>(code >= 0x10000);
    text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
    for (int i = following - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
    }
}

bool isUtf8(std::string_view bytes) {
    int awaited = 0;
    for (const char c : bytes) {
        const auto byte = static_cast<std::uint8_t>(c);
        const int ones = std::countl_one(byte);
        if ((ones == 1) != (awaited > 0) || byte == 0xC0 || byte == 0xC1 || byte > 0xF4) {
            return false;
        }
        awaited = ones == 1 ? awaited - 1 : std::max(ones - 1, 0);
    }
    return awaited == 0;
}

std::string fromWindows1252(std::string_view bytes) {
    constexpr std::u32string_view from0x80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string text;
    for (const char c : bytes) {
        const auto byte = static_cast<std::uint8_t>(c);
        appendUtf8(text, byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80U] : byte);
    }
    return text;
}

std::string fromUtf16(std::string_view bytes, std::endian order) {
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = load<std::uint16_t>(bytes, at, order);
        const char32_t next = at + 3 < bytes.size() ? load<std::uint16_t>(bytes, at + 2, order) : 0;
        if ((code & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10) + (next & 0x3FF);
            at += 2;
        }
        appendUtf8(text, code >= 0xD800 && code <= 0xDFFF ? 0xFFFD : code);
    }
    return text;
}

/// By the encoding that an XML declaration names. Nothing without one, or if the bytes are not in it.
std::optional<std::string> fromDeclaredEncoding(std::string_view bytes) {
    const std::string_view declaration = bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200));
    const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (!declaration.starts_with("<?xml") || quote == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string name =
        lowercase(declaration.substr(quote + 1, declaration.find(declaration[quote], quote + 1) - quote - 1));
    // Files that say Latin-1 mostly mean Windows' wider version.
    if (name == "iso-8859-1" || name == "latin1" || name == "windows-1252") {
        return fromWindows1252(bytes);
    }
    // An empty name would mean the locale's, and a slash brings in options.
    iconv_t converter =
        iconv_open("UTF-8", name.empty() || name.find('/') != std::string::npos ? "?" : name.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string input(bytes);
    std::string text(3 * input.size(), '\0');
    char* from = input.data();
    char* to = text.data();
    std::size_t unread = input.size();
    std::size_t room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    return unread == 0 && text.starts_with("<?xml") ? std::optional(std::move(text)) : std::nullopt;
}

} // namespace

DecodedText decodeText(std::string_view bytes) {
    const auto zeroAt = [&](std::size_t i) { return bytes.size() >= 4 && bytes[i] == '\0'; };
    DecodedText decoded;
    if (bytes.starts_with("\xFF\xFE") || (!zeroAt(0) && zeroAt(1) && zeroAt(3))) {
        decoded.utf8 = fromUtf16(bytes, std::endian::little);
    } else if (bytes.starts_with("\xFE\xFF") || (zeroAt(0) && !zeroAt(1) && zeroAt(2))) {
        decoded.utf8 = fromUtf16(bytes, std::endian::big);
    } else if (isUtf8(bytes)) {
        decoded.utf8 = bytes;
    } else if (auto declared = fromDeclaredEncoding(bytes)) {
        decoded.utf8 = std::move(*declared);
    } else {
        decoded = {fromWindows1252(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0)), true};
    }
    // Files joined end to end carry marks in the middle too, and DOS ends a file with Ctrl-Z.
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::string& text = decoded.utf8;
    std::size_t kept = std::min(text.find(mark), text.size());
    for (std::size_t at = kept; at < text.size();) {
        at += mark.size();
        for (const std::size_t next = std::min(text.find(mark, at), text.size()); at < next; ++at) {
            text[kept++] = text[at];
        }
    }
    text.resize(kept);
    if (decoded.utf8.ends_with('\x1A')) {
        decoded.utf8.pop_back();
    }
    return decoded;
}

std::string headerText(std::string_view field) {
    return fromWindows1252(trimmed(field.substr(0, field.find('\0'))));
}

} // namespace hodos

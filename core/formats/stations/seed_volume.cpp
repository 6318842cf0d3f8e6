#include "core/formats/stations/seed_volume.h"

#include "core/support/text.h"

namespace hodos {
namespace {

/// A record starts with a sequence number, a letter for its type, and a star if it continues the last one.
constexpr std::size_t sequenceBytes = 6;
constexpr std::size_t recordHeadBytes = 8;
/// A blockette starts with its type and its whole length.
constexpr std::size_t typeBytes = 3;
constexpr std::size_t blocketteHeadBytes = 7;

/// 0 if the bytes start no record.
char seedRecordType(std::string_view bytes) {
    const bool isNumbered =
        bytes.size() >= recordHeadBytes && std::all_of(bytes.begin(), bytes.begin() + sequenceBytes,
                                                       [](char c) { return isDigit(c) || c == ' '; });
    return isNumbered ? bytes[sequenceBytes] : '\0';
}

bool isOneOfTypes(char type, std::string_view types) {
    return types.find(type) != std::string_view::npos;
}

struct BlocketteHead {
    BlocketteType type;
    std::size_t length = 0;
};

std::optional<BlocketteHead> blocketteHead(std::string_view bytes) {
    constexpr Interval controlTypes{5, 74};
    if (bytes.size() < blocketteHeadBytes) {
        return std::nullopt;
    }
    const int type = parseInteger(trimmed(bytes.substr(0, typeBytes))).value_or(0);
    const int length =
        parseInteger(trimmed(bytes.substr(typeBytes, blocketteHeadBytes - typeBytes))).value_or(0);
    if (!controlTypes.contains(type) || !isDigit(bytes[typeBytes - 1]) ||
        length < static_cast<int>(blocketteHeadBytes)) {
        return std::nullopt;
    }
    return BlocketteHead{static_cast<BlocketteType>(type), static_cast<std::size_t>(length)};
}

/// Of the volume that starts these bytes: as its identifier says, or else where the next record starts.
std::optional<std::size_t> seedRecordBytes(std::string_view bytes) {
    constexpr std::size_t versionBytes = 4;
    constexpr int leastExponent = 8;
    constexpr int mostExponent = 16;
    std::string_view rest = bytes.substr(recordHeadBytes, 1U << leastExponent);
    while (const auto head = blocketteHead(rest)) {
        if (head->type <= BlocketteType::Volume && rest.size() > blocketteHeadBytes + versionBytes) {
            const int exponent =
                parseInteger(trimmed(rest.substr(blocketteHeadBytes + versionBytes, 2))).value_or(0);
            if (exponent >= leastExponent && exponent <= mostExponent) {
                return std::size_t{1} << exponent;
            }
        }
        rest.remove_prefix(std::min(head->length, rest.size()));
    }
    for (std::size_t size = 1U << leastExponent; size <= 1U << mostExponent && size < bytes.size();
         size *= 2) {
        if (isDigit(bytes[size]) && isOneOfTypes(seedRecordType(bytes.substr(size)), "VAS")) {
            return size;
        }
    }
    return std::nullopt;
}

/// Control records that follow each other, joined without their heads.
class HeaderRun {
public:
    HeaderRun(std::uint64_t offset, std::size_t recordBytes)
        : offset_(offset), bodyBytes_(recordBytes - recordHeadBytes) {}

    void add(std::string_view record) {
        continues_.push_back(record[recordHeadBytes - 1] == '*');
        text_ += record.substr(recordHeadBytes);
    }

    void walk(const SeedVolumeVisitor& visitor) const {
        const std::string_view text = text_;
        for (std::size_t at = nextFilled(0); at < text.size();) {
            const auto head = blocketteHead(text.substr(at));
            if (head && isWhole(at, head->length)) {
                visitor.blockette(head->type,
                                  text.substr(at + blocketteHeadBytes, head->length - blocketteHeadBytes),
                                  offsetOf(at));
                at = nextFilled(at + head->length);
                continue;
            }
            const std::size_t next = nextSafeStart(at + 1);
            // A station's header always begins a record.
            bool mayHideStation = false;
            for (std::size_t record = (at + bodyBytes_ - 1) / bodyBytes_; record * bodyBytes_ < next;
                 ++record) {
                mayHideStation = mayHideStation || !continues_[record];
            }
            visitor.loss(offsetOf(at), head ? "a blockette is cut off" : "these bytes are no blockette",
                         mayHideStation);
            at = next;
        }
    }

private:
    [[nodiscard]] std::uint64_t offsetOf(std::size_t at) const {
        return offset_ + at + (at / bodyBytes_ + 1) * recordHeadBytes;
    }

    /// Past the padding, but not past a blank that stands for the first zero of a type.
    [[nodiscard]] std::size_t nextFilled(std::size_t from) const {
        const std::size_t at =
            std::min(text_.find_first_not_of(std::string_view(" \r\n\0", 4), from), text_.size());
        return at > from && at < text_.size() && text_[at] != '0' && text_[at - 1] == ' ' ? at - 1 : at;
    }

    /// Some writers forget the star, so a record without one cuts a blockette only if it starts another.
    [[nodiscard]] bool isWhole(std::size_t at, std::size_t length) const {
        if (at + length > text_.size()) {
            return false;
        }
        for (std::size_t record = at / bodyBytes_ + 1; record * bodyBytes_ < at + length; ++record) {
            if (!continues_[record] && isSafeStart(record * bodyBytes_)) {
                return false;
            }
        }
        return true;
    }

    /// Digits can look like a blockette's head by chance, so it must end where another or padding begins.
    [[nodiscard]] bool isSafeStart(std::size_t at) const {
        const std::string_view text = text_;
        const auto head = text[at] == '0' ? blocketteHead(text.substr(at)) : std::nullopt;
        if (!head || at + head->length > text.size()) {
            return false;
        }
        const std::string_view after = text.substr(at + head->length, blocketteHeadBytes);
        const bool mayStart =
            head->type == BlocketteType::Channel || (at % bodyBytes_ == 0 && !continues_[at / bodyBytes_]);
        return mayStart && (trimmed(after).empty() || blocketteHead(after));
    }

    [[nodiscard]] std::size_t nextSafeStart(std::size_t at) const {
        while (at < text_.size() && !isSafeStart(at)) {
            ++at;
        }
        return at;
    }

    std::uint64_t offset_;
    std::size_t bodyBytes_;
    std::string text_;
    std::vector<bool> continues_;
};

} // namespace

bool startsSeedVolume(std::string_view bytes) {
    return seedRecordType(bytes) == 'V' && bytes[recordHeadBytes - 1] == ' ' &&
           blocketteHead(bytes.substr(recordHeadBytes));
}

bool walkSeedVolume(std::string_view bytes, const SeedVolumeVisitor& visitor) {
    std::size_t recordBytes = 4096;
    bool hasData = false;
    std::size_t at = 0;
    while (at < bytes.size()) {
        // Volumes may be joined end to end, each with its own length of record.
        if (startsSeedVolume(bytes.substr(at))) {
            recordBytes = seedRecordBytes(bytes.substr(at)).value_or(recordBytes);
        }
        const std::size_t first = at;
        HeaderRun run(at, recordBytes);
        while (at < bytes.size() && isOneOfTypes(seedRecordType(bytes.substr(at)), "VAS") &&
               (at == first || !startsSeedVolume(bytes.substr(at)))) {
            run.add(bytes.substr(at, recordBytes));
            at += recordBytes;
        }
        run.walk(visitor);
        if (at > bytes.size()) {
            visitor.loss(bytes.size(), "the file ends within a record", true);
        } else if (at == first) {
            const std::string_view record = bytes.substr(at, recordBytes);
            const char type = seedRecordType(record);
            hasData = hasData || isOneOfTypes(type, "DRQM");
            // Damage among the data records is for their reader to tell.
            if (!hasData && !isOneOfTypes(type, "T ") &&
                record.find_first_not_of(std::string_view(" \r\n\0", 4)) != std::string_view::npos) {
                visitor.loss(at, "these bytes are no record", true);
            }
            at += recordBytes;
        }
    }
    return hasData;
}

} // namespace hodos

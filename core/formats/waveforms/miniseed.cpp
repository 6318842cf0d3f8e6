// Reads the records of a miniSEED file, of version 2 or 3 or both, and resynchronizes after damage.

#include "core/formats/formats.h"
#include "core/formats/waveforms/miniseed3.h"
#include "core/formats/waveforms/miniseed_fields.h"
#include "core/records/segment_join.h"
#include "core/support/text.h"

#include <algorithm>
#include <bit>

namespace hodos {
namespace {

std::optional<std::size_t> recordLength(std::string_view bytes) {
    if (const auto length = mseed3RecordLength(bytes)) {
        return length;
    }
    const auto length = mseed2RecordLength(bytes);
    if (length == 0U) {
        // Without blockette 1000 the last record runs to the end of the file.
        return std::has_single_bit(bytes.size()) ? std::optional(bytes.size()) : std::nullopt;
    }
    return length;
}

/// A blank record, or a control header of a full SEED volume: a sequence number and then one of these types.
bool isFiller(std::string_view bytes) {
    constexpr std::size_t numberLength = 6;
    return bytes.size() > numberLength &&
           std::all_of(bytes.begin(), bytes.begin() + numberLength,
                       [](char c) { return isDigit(c) || c == ' '; }) &&
           std::string_view("VAST ").find(bytes[numberLength]) != std::string_view::npos;
}

/// The length of the noise records that `bytes` starts with: each a sequence number, a type, and blanks.
std::size_t leadingNoiseBytes(std::string_view bytes) {
    constexpr std::size_t numberLength = 6;
    constexpr std::string_view blanks(" \0", 2);
    std::size_t at = 0;
    for (; at + shortestMseed2RecordBytes <= bytes.size(); at += shortestMseed2RecordBytes) {
        const std::string_view block = bytes.substr(at, shortestMseed2RecordBytes);
        const bool isNumbered = std::all_of(block.begin(), block.begin() + numberLength, isDigit);
        if (block.find_first_not_of(blanks, isNumbered ? numberLength + 1 : 0) != std::string_view::npos) {
            break;
        }
    }
    return at;
}

/// Where the first record that starts in [from, end) does; `end` if none.
std::size_t nextRecord(std::string_view bytes, std::size_t from, std::size_t end) {
    while (from < end && !recordLength(bytes.substr(from))) {
        ++from;
    }
    return from;
}

class Walker {
public:
    explicit Walker(Source& source)
        : source_(source), content_(source.file().readAll(Source::largestBinaryGiB)), bytes_(content_) {}

    Contents read() {
        std::size_t at = 0;
        while (at < bytes_.size()) {
            const auto length = recordLength(bytes_.substr(at));
            at = length ? readRecord(at, *length) : skipToRecord(at);
        }
        if (wholeRecords_ == 0) {
            throw firstTrouble_.value_or(PlacedError("", "the SEED volume holds no waveform records"));
        }
        Contents contents{.segments = joiner_.take()};
        if (contents.segments.empty()) {
            source_.note("", "its records hold no samples, only text or headers");
        }
        return contents;
    }

private:
    void warn(std::size_t at, const std::string& cause, std::string_view outcome) {
        if (!firstTrouble_) {
            firstTrouble_.emplace(bytePlace(at), cause);
        }
        source_.warn(bytePlace(at), cause + "; " + std::string(outcome));
    }

    std::size_t skipToRecord(std::size_t at) {
        const std::size_t next = nextRecord(bytes_, at, bytes_.size());
        const std::string_view skipped = bytes_.substr(at, next - at);
        const bool isNoise = isDigit(skipped.front()) && leadingNoiseBytes(skipped) == skipped.size();
        if (!(isFiller(skipped) || isNoise) || skipped.size() % shortestMseed2RecordBytes != 0) {
            warn(at, counted(next - at, "byte") + " are no whole record", "skipped");
        }
        return next;
    }

    std::size_t readRecord(std::size_t at, std::size_t length) {
        const std::size_t end = at + length;
        // A record that was cut off, with others written after it, has the next header inside its length.
        if (end > bytes_.size() || (end < bytes_.size() && !recordLength(bytes_.substr(end)))) {
            const std::size_t next = nextRecord(bytes_, at + 1, std::min(end, bytes_.size()));
            if (next < end) {
                warn(at, "the record is cut off", "the whole records are kept");
                return next;
            }
        }
        try {
            const std::string_view record = bytes_.substr(at, length);
            const bool isVersion3 = mseed3RecordLength(record).has_value();
            const RecordHeader header = isVersion3 ? parseMseed3Header(record) : parseMseed2Header(record);
            index(at, length, header,
                  !isVersion3 && countInHeader(record, header.format.byteOrder) == header.grid.count);
            ++wholeRecords_;
        } catch (const Error& error) {
            warn(at, error.what(), "skipped");
        }
        return end;
    }

    void index(std::size_t at, std::size_t length, const RecordHeader& header, bool joinsRuns) {
        if (header.grid.count == 0 || header.grid.rateHz == 0 || header.format.encoding == Encoding::Text) {
            return;
        }
        if (!isUsableRate(header.grid.rateHz)) {
            throw Error("the record's sampling rate is impossible");
        }
        if (header.payloadOffset < 40 || header.payloadOffset >= length) {
            throw Error("the record's samples lie outside it");
        }
        const std::size_t byteCount = length - header.payloadOffset;
        checkPayloadSize(header.format.encoding, byteCount, header.grid.count);
        joiner_.add(header.id, header.grid,
                    {.file = source_.sharedPath(),
                     .offset = at + header.payloadOffset,
                     .byteCount = static_cast<std::uint32_t>(byteCount),
                     .sampleCount = static_cast<std::uint32_t>(header.grid.count),
                     .format = header.format,
                     .headerBytes = static_cast<std::uint16_t>(joinsRuns ? header.payloadOffset : 0)});
    }

    Source& source_;
    std::string content_;
    std::string_view bytes_;
    RecordJoiner joiner_;
    std::size_t wholeRecords_ = 0;
    std::optional<PlacedError> firstTrouble_;
};

/// Zeros with a letter among them pass for a header, but for their date.
bool hasSoundHeader(std::string_view record) {
    try {
        return mseed3RecordLength(record) || parseMseed2Header(record).grid.rateHz >= 0;
    } catch (const Error&) {
        return false;
    }
}

bool isMiniSeed(const Source& source) {
    const std::string_view head = source.head();
    if (recordLength(head) || mseed2RecordLength(head) ||
        (isFiller(head) && head.substr(6).starts_with("V 0"))) {
        return true;
    }
    if (const std::size_t noise = leadingNoiseBytes(head); noise > 0) {
        // Noise can fill the whole head, and then its sequence number has to do.
        constexpr std::size_t longNoiseBytes = 32'768;
        if (recordLength(head.substr(noise)) || mseed2RecordLength(head.substr(noise)) ||
            (noise >= longNoiseBytes && isDigit(head.front()))) {
            return true;
        }
    }
    // If the start of the file is damaged, two consecutive records are enough to recognize the format.
    constexpr std::size_t searchedBytes = 8192;
    const std::size_t first = nextRecord(head, 0, std::min(head.size(), searchedBytes));
    const auto length = recordLength(head.substr(first));
    return length && first + *length <= head.size() && hasSoundHeader(head.substr(first, *length)) &&
           (first + *length == head.size() || recordLength(head.substr(first + *length)));
}

} // namespace

const Format miniSeedFormat{"miniSEED", isMiniSeed, [](Source& source) { return Walker(source).read(); },
                            nullptr, miniSeedFields};

} // namespace hodos

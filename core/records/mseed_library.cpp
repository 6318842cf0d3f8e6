#include "core/records/mseed_library.h"

#include "core/io/bytes.h"
#include "core/io/text_encoding.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>
#include <libmseed.h>

#include <cstring>
#include <memory>
#include <mutex>

namespace hodos {
namespace {

constexpr std::size_t fixedHeaderBytes = 48;

/// libmseed formats its messages in one buffer for all threads, so their text cannot be relied on.
void ignoreMessage(char* /*message*/) {}

void prepareLibrary() {
    static std::once_flag once;
    std::call_once(once, [] {
        ms_loginit(ignoreMessage, nullptr, ignoreMessage, nullptr);
        // Left unset, these are read from the environment on first use, which would race between threads.
        MS_UNPACKHEADERBYTEORDER(-1);
        MS_UNPACKDATABYTEORDER(-1);
        MS_UNPACKENCODINGFORMAT(-1);
        MS_UNPACKENCODINGFALLBACK(DE_STEIM1);
        MS_PACKHEADERBYTEORDER(-1);
        MS_PACKDATABYTEORDER(-1);
    });
}

struct RecordDeleter {
    void operator()(MSRecord* record) const { msr_free(&record); }
};
using RecordPtr = std::unique_ptr<MSRecord, RecordDeleter>;

template <class Number>
Samples copied(const MSRecord& record) {
    const auto* first = static_cast<const Number*>(record.datasamples);
    return BulkVector<Number>(first, first + record.numsamples);
}

/// The first frame of a Steim payload repeats the last sample, as a check.
bool passesSteimCheck(std::string_view payload, std::endian order, const MSRecord& decoded) {
    constexpr std::size_t lastSampleAt = 8;
    return decoded.numsamples == 0 ||
           static_cast<const std::int32_t*>(decoded.datasamples)[decoded.numsamples - 1] ==
               load<std::int32_t>(payload, lastSampleAt, order);
}

void setCode(char* field, std::string_view kind, const std::string& code, std::size_t longest) {
    if (code.size() > longest) {
        throw Error(fmt::format("the {} code '{}' is too long for miniSEED 2, which holds {} characters",
                                kind, code, longest));
    }
    std::memcpy(field, code.c_str(), code.size() + 1);
}

int encodingFor(const Samples& samples) {
    const auto* integers = std::get_if<BulkVector<std::int32_t>>(&samples);
    if (integers == nullptr) {
        return std::holds_alternative<BulkVector<float>>(samples) ? DE_FLOAT32 : DE_FLOAT64;
    }
    const auto overflowsSteim2 = [](std::int64_t before, std::int64_t after) {
        constexpr std::int64_t limit = 1 << 29;
        return std::abs(after - before) >= limit;
    };
    return std::adjacent_find(integers->begin(), integers->end(), overflowsSteim2) == integers->end()
               ? DE_STEIM2
               : DE_INT32;
}

template <class Blockette>
void addBlockette(MSRecord& record, int type) {
    // The library fills in the values as it packs.
    Blockette blank{};
    msr_addblockette(&record, reinterpret_cast<char*>(&blank), sizeof blank, type, 0);
}

/// Adds the blockettes for what the fixed header would round.
void addTimingBlockettes(MSRecord& record) {
    // Blockette 1001 also states a timing quality, which is unknown, so it is left out where it can be.
    constexpr int tickUs = 100;
    if (record.starttime % tickUs != 0 || std::fmod(1e6 / record.samprate, tickUs) != 0) {
        addBlockette<blkt_1001_s>(record, 1001);
    }
    std::int16_t factor = 0;
    std::int16_t multiplier = 0;
    if (ms_genfactmult(record.samprate, &factor, &multiplier) != 0) {
        throw Error(fmt::format("miniSEED 2 cannot hold a sampling rate of {} Hz", record.samprate));
    }
    if (std::abs(static_cast<float>(record.samprate) - record.samprate) <
        std::abs(ms_nomsamprate(factor, multiplier) - record.samprate)) {
        addBlockette<blkt_100_s>(record, 100);
    }
}

} // namespace

bool startsWithMseed2Header(std::string_view bytes) {
    return bytes.size() >= fixedHeaderBytes && MS_ISVALIDHEADER(bytes.data());
}

std::endian mseed2HeaderOrder(std::string_view header) {
    constexpr std::size_t yearAt = 20;
    constexpr std::size_t dayAt = 22;
    constexpr std::endian swapped =
        std::endian::native == std::endian::big ? std::endian::little : std::endian::big;
    const auto year = load<std::uint16_t>(header, yearAt, std::endian::native);
    const auto day = load<std::uint16_t>(header, dayAt, std::endian::native);
    return MS_ISVALIDYEARDAY(year, day) ? std::endian::native : swapped;
}

std::optional<std::size_t> mseed2RecordLength(std::string_view bytes) {
    // ms_detect may read a few bytes past the length it is given.
    constexpr std::size_t margin = 8;
    if (bytes.size() < fixedHeaderBytes + margin || !startsWithMseed2Header(bytes)) {
        return std::nullopt;
    }
    // Where a record does not state its length, libmseed looks for the next only at multiples of 128 bytes.
    constexpr std::size_t blocketteCountAt = 39;
    if (bytes[blocketteCountAt] == 0 && bytes.size() > shortestMseed2RecordBytes &&
        startsWithMseed2Header(bytes.substr(shortestMseed2RecordBytes))) {
        return shortestMseed2RecordBytes;
    }
    prepareLibrary();
    const int length =
        ms_detect(bytes.data(), static_cast<int>(std::min<std::size_t>(bytes.size() - margin, MAXRECLEN)));
    return length >= 0 && length <= MAXRECLEN ? std::optional(static_cast<std::size_t>(length))
                                              : std::nullopt;
}

RecordHeader parseMseed2Header(std::string_view record) {
    prepareLibrary();
    // libmseed wants memory it may write to, and may read just past a damaged blockette chain.
    thread_local std::string scratch;
    if (record.size() < shortestMseed2RecordBytes) {
        throw Error("the record's header is damaged: its length is less than 64 bytes");
    }
    // It also refuses a record of 64 bytes, unless that is padded.
    const std::size_t paddedBytes = std::max<std::size_t>(record.size(), MINRECLEN);
    scratch.assign(record).resize(paddedBytes + fixedHeaderBytes);
    MSRecord* raw = nullptr;
    const int status = msr_unpack(scratch.data(), static_cast<int>(paddedBytes), &raw, 0, 0);
    const RecordPtr parsed(raw);
    if (status != MS_NOERROR) {
        throw Error(std::string("the record's header is damaged: ") + ms_errorstr(status));
    }
    const BTime& written = parsed->fsdh->start_time;
    if (!Time::fromDayOfYear({.year = written.year}, written.day)) {
        throw Error("the record's date does not exist");
    }
    const std::endian statedOrder = parsed->byteorder == 0 ? std::endian::little : std::endian::big;
    return {{headerText(parsed->network), headerText(parsed->station),
             locationCode(headerText(parsed->location)), headerText(parsed->channel)},
            {Time::fromNanoseconds(parsed->starttime * 1000), parsed->samprate,
             static_cast<std::size_t>(parsed->samplecnt)},
            parsed->fsdh->data_offset,
            {static_cast<Encoding>(parsed->encoding),
             parsed->Blkt1000 != nullptr ? statedOrder : mseed2HeaderOrder(record)}};
}

Samples decompressPayload(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    prepareLibrary();
    if (bytes.size() > MAXRECLEN - MINRECLEN) {
        throw Error("a compressed record of more than 1 MiB is not supported");
    }
    // The decoder takes a whole record, so the payload is put behind a blank header of the least length.
    thread_local std::string scratch;
    scratch.assign(MINRECLEN, '\0').append(bytes);
    const RecordPtr record(msr_init(nullptr));
    record->record = scratch.data();
    record->reclen = static_cast<std::int32_t>(scratch.size());
    record->fsdh = static_cast<fsdh_s*>(std::calloc(1, sizeof(fsdh_s)));
    record->fsdh->data_offset = MINRECLEN;
    record->samplecnt = static_cast<std::int64_t>(sampleCount);
    record->encoding = static_cast<std::int8_t>(format.encoding);

    record->numsamples = msr_unpack_data(record.get(), format.byteOrder != std::endian::native ? 1 : 0, 0);
    if (record->numsamples != record->samplecnt) {
        throw Error("the record's samples cannot be decompressed");
    }
    const bool isSteim = format.encoding == Encoding::Steim1 || format.encoding == Encoding::Steim2;
    if (isSteim && !passesSteimCheck(bytes, format.byteOrder, *record)) {
        throw Error("the record's samples fail their Steim check");
    }
    return record->sampletype == 'f' ? copied<float>(*record) : copied<std::int32_t>(*record);
}

std::string packMseed2(const Trace& trace) {
    prepareLibrary();
    const RecordPtr record(msr_init(nullptr));
    setCode(record->network, "network", trace.id().network, 2);
    setCode(record->station, "station", trace.id().station, 5);
    setCode(record->location, "location", trace.id().location, 2);
    setCode(record->channel, "channel", trace.id().channel, 3);
    record->dataquality = 'D';
    record->starttime = trace.grid().start.rounded(6).nanoseconds() / 1000;
    record->samprate = trace.grid().rateHz;
    record->reclen = 512;
    record->byteorder = 1;
    addBlockette<blkt_1000_s>(*record, 1000);
    addTimingBlockettes(*record);

    Samples samples = trace.samples();
    record->sampletype = std::string_view("ifd")[samples.index()];
    record->encoding = static_cast<std::int8_t>(encodingFor(samples));
    record->datasamples = std::visit([](auto& values) -> void* { return values.data(); }, samples);
    record->numsamples = static_cast<std::int64_t>(trace.grid().count);

    std::string bytes;
    const auto append = [](char* packed, int length, void* into) {
        static_cast<std::string*>(into)->append(packed, static_cast<std::size_t>(length));
    };
    const int status = msr_pack(record.get(), append, &bytes, nullptr, 1, 0);
    record->datasamples = nullptr;
    if (status < 0) {
        throw Error(trace.id().text() + " cannot be packed as miniSEED");
    }
    return bytes;
}

} // namespace hodos

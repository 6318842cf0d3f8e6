#include "core/records/mseed_library.h"

#include "core/io/text_encoding.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <libmseed.h>

#include <array>
#include <cstring>
#include <memory>
#include <mutex>

namespace hodos {
namespace {

constexpr std::size_t fixedHeaderBytes = 48;

thread_local bool integrityCheckFailed = false;

/// libmseed reports a failed Steim check only by printing it.
void hearLibrary(char* message) {
    integrityCheckFailed = integrityCheckFailed || std::strstr(message, "integrity check") != nullptr;
}

void prepareLibrary() {
    static std::once_flag once;
    std::call_once(once, [] {
        ms_loginit(hearLibrary, nullptr, hearLibrary, nullptr);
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

void setCode(char* field, const std::string& code, std::size_t longest) {
    if (code.size() > longest) {
        throw Error("the code '" + code + "' is too long for miniSEED 2");
    }
    std::memcpy(field, code.c_str(), code.size() + 1);
}

} // namespace

std::optional<std::size_t> mseed2RecordLength(std::string_view bytes) {
    // ms_detect may read a few bytes past the length it is given.
    constexpr std::size_t margin = 8;
    if (bytes.size() < fixedHeaderBytes + margin || !MS_ISVALIDHEADER(bytes.data())) {
        return std::nullopt;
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
    scratch.assign(record).append(fixedHeaderBytes, '\0');
    MSRecord* raw = nullptr;
    const int status = msr_unpack(scratch.data(), static_cast<int>(record.size()), &raw, 0, 0);
    const RecordPtr parsed(raw);
    if (status != MS_NOERROR) {
        throw Error(std::string("the record's header is damaged: ") + ms_errorstr(status));
    }
    const BTime& written = parsed->fsdh->start_time;
    if (!Time::fromDayOfYear({.year = written.year}, written.day)) {
        throw Error("the record's date does not exist");
    }
    return {{headerText(parsed->network), headerText(parsed->station),
             locationCode(headerText(parsed->location)), headerText(parsed->channel)},
            {Time::fromNanoseconds(parsed->starttime * 1000), parsed->samprate,
             static_cast<std::size_t>(parsed->samplecnt)},
            parsed->fsdh->data_offset,
            {static_cast<Encoding>(parsed->encoding),
             parsed->byteorder == 0 ? std::endian::little : std::endian::big}};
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

    integrityCheckFailed = false;
    record->numsamples = msr_unpack_data(record.get(), format.byteOrder != std::endian::native ? 1 : 0, 0);
    if (record->numsamples != record->samplecnt) {
        throw Error("the record's samples cannot be decompressed");
    }
    if (integrityCheckFailed) {
        throw Error("the record's samples fail their Steim check");
    }
    return record->sampletype == 'f' ? copied<float>(*record) : copied<std::int32_t>(*record);
}

std::string packMseed2(const Trace& trace) {
    prepareLibrary();
    const RecordPtr record(msr_init(nullptr));
    setCode(record->network, trace.id().network, 2);
    setCode(record->station, trace.id().station, 5);
    setCode(record->location, trace.id().location, 2);
    setCode(record->channel, trace.id().channel, 3);
    record->dataquality = 'D';
    record->starttime = trace.grid().start.rounded(6).nanoseconds() / 1000;
    record->samprate = trace.grid().rateHz;
    record->reclen = 512;
    record->byteorder = 1;
    // Blockette 1001 holds the microseconds.
    blkt_1001_s microseconds{};
    msr_addblockette(record.get(), reinterpret_cast<char*>(&microseconds), sizeof microseconds, 1001, 0);

    Samples samples = trace.samples();
    record->sampletype = std::string_view("ifd")[samples.index()];
    record->encoding =
        static_cast<std::int8_t>(std::array{DE_STEIM2, DE_FLOAT32, DE_FLOAT64}.at(samples.index()));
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

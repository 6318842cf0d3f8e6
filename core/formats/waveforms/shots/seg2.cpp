// SEG-2, the shot records of engineering seismographs: a list of traces, and their facts as keyword strings.

#include "core/formats/waveforms/header_values.h"
#include "core/formats/waveforms/shots/seg2_file.h"
#include "core/formats/waveforms/shots/shot_record.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <map>

namespace hodos {
namespace {

/// Two digits at the end of a date with a month's name are its year.
std::string withLongYear(const std::string& date) {
    const std::size_t digitsAt = date.find_last_not_of("0123456789") + 1;
    const bool isShort = date.size() - digitsAt == 2 && std::ranges::any_of(date, isLetter) &&
                         !(parseInteger(date.substr(0, 4)) > 31);
    return isShort ? date.substr(0, digitsAt) +
                         std::to_string(yearOfTwoDigits(parseInteger(date.substr(digitsAt)).value_or(0)))
                   : date;
}

std::optional<Time> seg2Trigger(const Seg2Strings& strings, Source& source) {
    const bool isUtc =
        !strings.text("ACQUISITION_DATE_UTC").empty() && !strings.text("ACQUISITION_TIME_UTC").empty();
    const std::string date = strings.text(isUtc ? "ACQUISITION_DATE_UTC" : "ACQUISITION_DATE");
    const std::string clock = strings.text(isUtc ? "ACQUISITION_TIME_UTC" : "ACQUISITION_TIME");
    if (date.empty()) {
        return std::nullopt;
    }
    try {
        const Time time = parseTime(withLongYear(date) + ' ' + clock);
        if (clock.empty()) {
            source.note("ACQUISITION_TIME", "the time of day is missing; midnight is used");
        } else if (!isUtc) {
            source.note("", "the recorder's clock names no time zone, and is often local; shown as if UTC");
        }
        return time;
    } catch (const Error& error) {
        source.warn("ACQUISITION_DATE", std::string(error.what()) + "; the date is not used");
        return std::nullopt;
    }
}

double seg2MetresInUnit(const Seg2Strings& strings, Source& source) {
    static const std::map<std::string, double> lengthsM{
        {"METERS", 1},  {"METER", 1},       {"METRES", 1},
        {"M", 1},       {"FEET", 0.3048},   {"FOOT", 0.3048},
        {"FT", 0.3048}, {"INCHES", 0.0254}, {"CENTIMETERS", 0.01}};
    const std::string units = uppercase(strings.text("UNITS"));
    if (!lengthsM.contains(units)) {
        source.note("UNITS", "the file names no known unit of length; metres are assumed");
        return 1;
    }
    return lengthsM.at(units);
}

/// The survey's grid has its x to the east.
char seg2Component(const Seg2Strings& strings) {
    static const std::map<std::string, char> letters{
        {"X", 'E'}, {"Y", 'N'}, {"SH_HORIZONTAL_GEOPHONE", 'T'}, {"SV_HORIZONTAL_GEOPHONE", 'R'}};
    for (const std::string_view key : {"REGISTRATION_DIRECTION", "RECEIVER"}) {
        const std::string value = uppercase(strings.text(key));
        if (const auto found = letters.find(value.substr(0, value.find(' '))); found != letters.end()) {
            return found->second;
        }
    }
    return 'Z';
}

/// One number is a place along the line, and a third is a height.
std::optional<SurveyPoint> seg2Point(const Seg2Strings& strings, std::string_view key, double metresInUnit,
                                     Source& source) {
    try {
        const std::vector<double> values = strings.numbers(key);
        if (!values.empty()) {
            return SurveyPoint{values[0] * metresInUnit, values.size() > 1 ? values[1] * metresInUnit : 0};
        }
    } catch (const Error& error) {
        source.warn("", std::string(error.what()) + "; not used");
    }
    return std::nullopt;
}

Contents readSeg2(Source& source) {
    Seg2File file(source);
    const Seg2Strings common = file.fileStrings();
    const std::optional<Time> trigger = seg2Trigger(common, source);
    const double metresInUnit = seg2MetresInUnit(common, source);
    std::vector<ShotTrace> traces;
    const auto readTrace = [&](std::size_t i) {
        const auto [strings, chunk] = file.trace(file.traceStarts()[i]);
        const std::vector<double> intervalS = strings.numbers("SAMPLE_INTERVAL");
        const std::vector<double> delayS = strings.numbers("DELAY");
        if (intervalS.empty() || intervalS[0] <= 0) {
            throw Error("the trace has no SAMPLE_INTERVAL");
        }
        // The division can miss a whole rate by its last bit.
        const double rateHz = 1 / intervalS[0];
        const ShotTrace trace{.chunk = chunk,
                              .rateHz = std::abs(std::round(rateHz) / rateHz - 1) < 1e-12 ? std::round(rateHz)
                                                                                          : rateHz,
                              .trigger = trigger,
                              .delayS = delayS.empty() ? 0 : delayS[0],
                              .shotNumber = parseInteger(strings.text("SHOT_SEQUENCE_NUMBER")).value_or(0),
                              .channelNumber = parseInteger(strings.text("CHANNEL_NUMBER")).value_or(0),
                              .component = seg2Component(strings),
                              .source = seg2Point(strings, "SOURCE_LOCATION", metresInUnit, source),
                              .receiver = seg2Point(strings, "RECEIVER_LOCATION", metresInUnit, source)};
        std::ignore =
            checkedGrid(trigger.value_or(Time()).plusSeconds(trace.delayS), trace.rateHz, chunk.sampleCount);
        traces.push_back(trace);
    };
    source.readEach(
        file.traceStarts().size(), [&](std::size_t i) { return bytePlace(file.traceStarts()[i]); },
        readTrace);
    return shotContents(traces, source);
}

HeaderFields seg2Fields(Source& source, const Chunk& chunk) {
    Seg2File file(source);
    std::uint64_t start = 0;
    for (const std::uint64_t each : file.traceStarts()) {
        start = each < chunk.offset ? std::max(start, each) : start;
    }
    HeaderFields fields = file.trace(start).first.fields();
    const Seg2Strings common = file.fileStrings();
    fields.insert(fields.end(), common.fields().begin(), common.fields().end());
    return fields;
}

} // namespace

const Format seg2Format{"SEG-2",
                        [](const Source& source) { return seg2ByteOrder(source.head()).has_value(); },
                        readSeg2, decodeSeg2, seg2Fields};

} // namespace hodos

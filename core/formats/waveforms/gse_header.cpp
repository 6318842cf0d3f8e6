#include "core/formats/waveforms/gse_header.h"

#include "core/formats/waveforms/header_values.h"
#include "core/io/text_encoding.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

struct Wid2 {
    static constexpr CardField start{"Start", 6, 28};
    static constexpr CardField station{"Station", 30, 34};
    static constexpr CardField channel{"Channel", 36, 38};
    static constexpr CardField auxiliary{"Auxiliary id", 40, 43};
    static constexpr CardField encoding{"Encoding", 45, 47};
    static constexpr CardField count{"Samples", 49, 56};
    static constexpr CardField rateHz{"Rate (Hz)", 58, 68};
    static constexpr CardField calibration{"Calibration (nm/count)", 70, 79};
    static constexpr CardField periodS{"Calibration period (s)", 81, 87};
    static constexpr CardField instrument{"Instrument", 89, 94};
    static constexpr CardField azimuthDeg{"Horizontal angle", 96, 100};
    static constexpr CardField inclinationDeg{"Vertical angle", 102, 105};
};

/// Writers are loose with these columns, so each pair of numbers is told apart by the blank between them.
struct Sta2 {
    static constexpr CardField network{"Network", 6, 14};
    static constexpr CardField position{"Latitude and longitude", 15, 36};
    static constexpr CardField system{"Coordinate system", 37, 48};
    static constexpr CardField heightsKm{"Elevation and depth (km)", 49, 80};
};

struct Wid1 {
    static constexpr CardField year{"Year", 6, 10};
    static constexpr CardField day{"Day", 11, 13};
    static constexpr CardField hour{"Hour", 15, 16};
    static constexpr CardField minute{"Minute", 18, 19};
    static constexpr CardField second{"Second", 21, 22};
    static constexpr CardField millisecond{"Millisecond", 24, 26};
    static constexpr CardField count{"Samples", 28, 35};
    static constexpr CardField station{"Station", 37, 42};
    static constexpr CardField name{"Channel name", 44, 51};
    static constexpr CardField channel{"Channel", 53, 54};
    static constexpr CardField rateHz{"Rate (Hz)", 56, 66};
    static constexpr CardField instrument{"Instrument", 68, 73};
    static constexpr CardField encoding{"Encoding", 75, 78};
    static constexpr CardField differences{"Differences", 80, 80};
    // In the second line.
    static constexpr CardField calibration{"Calibration", 1, 10};
    static constexpr CardField periodS{"Calibration period (s)", 11, 17};
    static constexpr CardField latitudeDeg{"Latitude", 19, 27};
    static constexpr CardField longitudeDeg{"Longitude", 29, 37};
    static constexpr CardField elevationM{"Elevation (m)", 39, 47};
};

constexpr std::size_t longestGseLine = 132;

std::pair<std::optional<double>, std::optional<double>> gseNumberPair(const std::string& text) {
    const std::vector<std::string_view> both = words(text);
    if (both.empty() || both.size() > 2) {
        return {};
    }
    return {parseNumber(both[0]), both.size() == 2 ? parseNumber(both[1]) : std::nullopt};
}

void addGseStation(GseHeader& header, const Card& card, Source& source, const std::string& place) {
    addCardFields(header.fields, card, {Sta2::network, Sta2::position, Sta2::system, Sta2::heightsKm});
    header.epoch.id.network = Sta2::network.text(card);
    const auto metres = [](std::optional<double> km) {
        constexpr std::array marksOfUnknown{-0.999, -9.99, -99.9, -999.0};
        return km && std::ranges::count(marksOfUnknown, *km) == 0 ? std::optional(*km * 1000) : std::nullopt;
    };
    const auto [latitudeDeg, longitudeDeg] = gseNumberPair(Sta2::position.text(card));
    const auto [elevationKm, depthKm] = gseNumberPair(Sta2::heightsKm.text(card));
    header.epoch.site = headerSite(latitudeDeg, longitudeDeg, metres(elevationKm), source, place);
    constexpr Interval boreholesKm{0, 13};
    if (header.epoch.site && depthKm && boreholesKm.contains(*depthKm)) {
        header.epoch.site->depthM = metres(depthKm);
    }
}

void addGseOrientation(ChannelEpoch& epoch, const Card& card) {
    // Both are -1 where they are unknown.
    const double azimuthDeg = Wid2::azimuthDeg.numberIfAny(card).value_or(-1);
    const double inclinationDeg = Wid2::inclinationDeg.numberIfAny(card).value_or(-1);
    const bool namedHorizontal = epoch.id.component() == Component::NorthOrRadial ||
                                 epoch.id.component() == Component::EastOrTransverse;
    if ((inclinationDeg == 0 && namedHorizontal) ||
        (inclinationDeg == 90 && epoch.id.channel.ends_with('Z'))) {
        epoch.problems.push_back(
            {Severity::Note,
             "its header's vertical angle contradicts its name, so the header's angles are not used"});
        return;
    }
    if (Interval{0, 360}.contains(azimuthDeg)) {
        epoch.azimuthDeg = azimuthDeg;
    }
    if (Interval{0, 180}.contains(inclinationDeg)) {
        epoch.dipDeg = inclinationDeg - 90;
    }
}

void addGseCalibration(ChannelEpoch& epoch, const Card& card) {
    const double perCount = Wid2::calibration.numberIfAny(card).value_or(0);
    const double periodS = Wid2::periodS.numberIfAny(card).value_or(0);
    // Writers that know no calibration put 1.
    if (!std::isnormal(perCount) || std::abs(perCount) == 1 || periodS <= 0) {
        return;
    }
    const bool isPressure = epoch.id.channel.size() == 3 && epoch.id.channel[1] == 'D';
    epoch.sensitivity = 1 / perCount;
    epoch.unit = isPressure ? "PA" : "NM";
    epoch.problems.push_back(
        {Severity::Warning, fmt::format("its header's {:g} {} a count holds only near a period of {:g} s; "
                                        "ground motion needs its whole response",
                                        perCount, isPressure ? "Pa" : "nm", periodS)});
}

GseHeader readWid2(const Card& card) {
    GseHeader header{
        .epoch = {.id = {.station = Wid2::station.text(card), .channel = uppercase(Wid2::channel.text(card))},
                  .sensorModel = Wid2::instrument.text(card)},
        .grid = checkedGrid(parseTime(Wid2::start.text(card)), Wid2::rateHz.number(card),
                            Wid2::count.integer(card)),
        .encoding = uppercase(Wid2::encoding.text(card))};
    header.differences = header.encoding == "INT" ? 0 : 2;
    // The auxiliary id is held here until it is known whether the channel needs it.
    header.epoch.id.location = Wid2::auxiliary.text(card);
    addGseOrientation(header.epoch, card);
    addGseCalibration(header.epoch, card);
    addCardFields(header.fields, card,
                  {Wid2::start, Wid2::station, Wid2::channel, Wid2::auxiliary, Wid2::encoding, Wid2::count,
                   Wid2::rateHz, Wid2::calibration, Wid2::periodS, Wid2::instrument, Wid2::azimuthDeg,
                   Wid2::inclinationDeg});
    return header;
}

GseHeader readWid1(const Card& card, const Card& second, Source& source, const std::string& place) {
    const auto start =
        Time::fromDayOfYear({.year = Wid1::year.integer(card),
                             .hour = Wid1::hour.integer(card),
                             .minute = Wid1::minute.integer(card),
                             .second = Wid1::second.integer(card),
                             .nanosecond = std::int64_t{Wid1::millisecond.integer(card)} * 1'000'000},
                            Wid1::day.integer(card));
    if (!start) {
        throw Error("the start time does not exist");
    }
    GseHeader header{
        .epoch = {.id = {.station = Wid1::station.text(card), .channel = uppercase(Wid1::channel.text(card))},
                  .site = headerSite(Wid1::latitudeDeg.numberIfAny(second),
                                     Wid1::longitudeDeg.numberIfAny(second),
                                     Wid1::elevationM.numberIfAny(second), source, place),
                  .sensorModel = Wid1::instrument.text(card)},
        .grid = checkedGrid(*start, Wid1::rateHz.number(card), Wid1::count.integer(card)),
        .encoding = uppercase(Wid1::encoding.text(card)),
        .differences = card.integer(Wid1::differences.first, Wid1::differences.last)};
    if (header.encoding == "INTV" || header.encoding == "CMP6") {
        header.encoding = header.encoding == "INTV" ? "INT" : "CM6";
    }
    header.fields = {{"Start", isoText(*start)}};
    addCardFields(header.fields, card,
                  {Wid1::station, Wid1::name, Wid1::channel, Wid1::encoding, Wid1::differences, Wid1::count,
                   Wid1::rateHz, Wid1::instrument});
    addCardFields(
        header.fields, second,
        {Wid1::calibration, Wid1::periodS, Wid1::latitudeDeg, Wid1::longitudeDeg, Wid1::elevationM});
    return header;
}

} // namespace

bool opensGseWaveform(std::string_view line) {
    line = trimmed(line);
    constexpr std::size_t keywordLength = 5;
    return (line.starts_with("WID2 ") || line.starts_with("WID1 ")) &&
           isDigit(trimmed(line.substr(keywordLength)).front());
}

GseHeader readGseHeader(const SampleText& text, std::size_t first, std::size_t end, Source& source) {
    const auto lineAt = [&](std::size_t line) {
        return line < end ? text.lines()[line].substr(0, longestGseLine) : "";
    };
    std::string opening = headerText(lineAt(first));
    // A line that mail would break is continued after a backslash.
    if (opening.ends_with('\\')) {
        opening.pop_back();
        opening = headerText(opening.append(lineAt(first + 1)));
    }
    GseHeader header =
        opening.starts_with("WID2")
            ? readWid2(Card(opening))
            : readWid1(Card(opening), Card(decodeText(lineAt(first + 1)).utf8), source, linePlace(first + 2));
    for (std::size_t line = first + 1; line < end; ++line) {
        if (const std::string station = headerText(lineAt(line)); station.starts_with("STA2")) {
            addGseStation(header, Card(station), source, linePlace(line + 1));
            break;
        }
    }
    header.epoch.span = header.grid.span();
    header.epoch.rateHz = header.grid.rateHz;
    header.epoch.fromHeader = true;
    return header;
}

} // namespace hodos

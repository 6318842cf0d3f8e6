#include "core/formats/bulletins/isf_lines.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// The first letter tells how sure the type is, and the second the type.
std::string isfEventType(const std::string& code, BulletinLines& file) {
    static constexpr std::array<std::pair<char, std::string_view>, 7> types{
        {{'e', "earthquake"},
         {'r', "rock burst"},
         {'i', "induced or triggered event"},
         {'m', "mining explosion"},
         {'h', "chemical explosion"},
         {'x', "experimental explosion"},
         {'n', "nuclear explosion"}}};
    if (code.empty() || code == "uk" || code == "u") {
        return "";
    }
    if (code == "ls") {
        return "landslide";
    }
    for (const auto& [letter, type] : types) {
        if (code.size() == 2 && code.find_first_of("ksfd") == 0 && code[1] == letter) {
            return std::string(type);
        }
    }
    file.warn(fmt::format("the event type '{}' is not known; that value is left out", code));
    return "";
}

OriginQuality isfQuality(const Card& card, BulletinLines& file) {
    constexpr double ellipseConfidencePercent = 90;
    const auto azimuthDeg = file.value(card, {67, 70}, "the ellipse's azimuth", {-360, 360});
    // The ISC writes -1 for an unknown azimuth.
    OriginQuality quality{.ellipse =
                              ellipseOfAxes(file.value(card, {56, 60}, "the major axis", anyBulletinSize),
                                            file.value(card, {61, 66}, "the minor axis", anyBulletinSize),
                                            azimuthDeg != -1 ? azimuthDeg : std::nullopt),
                          .depthErrorKm = file.value(card, {78, 82}, "the depth error", anyBulletinSize),
                          .timeErrorS = file.value(card, {24, 29}, "the time error", anyBulletinSize),
                          .rmsS = file.value(card, {30, 35}, "the RMS", anyBulletinSize),
                          .gapDeg = file.value(card, {93, 96}, "the gap", compassRangeDeg),
                          .usedPicks = file.count(card.text(83, 87), "the number of phases"),
                          // A `d` means that it was fixed at the depth that the depth phases give.
                          .depthIsFixed = card.at(77) == 'f' || card.at(77) == 'd'};
    if (quality.ellipse) {
        quality.confidencePercent = ellipseConfidencePercent;
    }
    return quality;
}

/// Ids have grown past their eight columns, and further fields may follow them.
std::string isfNumber(const Card& card, std::size_t first) {
    const std::string text = card.text(first, first + 10);
    return text.substr(0, text.find(' '));
}

std::string isfBoundRemark(char sign) {
    if (sign == '<') {
        return "An upper bound.";
    }
    return sign == '>' ? "A lower bound." : "";
}

/// ISF 2.1 adds the codes after the arrival's id.
ChannelId isfChannel(const Card& card, std::size_t channelColumn) {
    const auto code = [&](std::size_t first, std::size_t last) {
        const std::string text = card.text(first, last);
        return text.find_first_not_of("?_") == std::string::npos ? "" : text;
    };
    // IR stands for the International Registry of stations, which is no network.
    const bool hasNetwork = card.text(127, 131) == "FDSN" && code(133, 140) != "IR";
    return {hasNetwork ? code(133, 140) : "", card.text(1, 5), locationCode(code(142, 143)),
            code(channelColumn, channelColumn + 2)};
}

Time isfPhaseTime(const std::string& clock, std::optional<Time> originTime, BulletinLines& file) {
    constexpr double dayS = 86'400;
    constexpr double latestArrivalS = 4 * 3600;
    if (!originTime) {
        throw Error("the phase has no date, since its event has no origin time");
    }
    const Time sameDay = timeOnDay(originTime->civil(), clock);
    const Time time = sameDay.plusSeconds(-dayS * std::round(sameDay.secondsSince(*originTime) / dayS));
    if (std::abs(time.secondsSince(*originTime)) > latestArrivalS) {
        file.warn(fmt::format("the time {} is hours from the origin's; it is put on the nearest day", clock));
    }
    return time;
}

Pick isfPick(const Card& card, Time time, BulletinLines& file) {
    Pick pick{.channel = isfChannel(card, 157),
              .phase = card.text(20, 27),
              .time = time,
              .onset = card.at(102) == 'q' ? Onset::Questionable : onsetOfLetter(card.at(102)),
              .polarity = polarityOfLetter(card.at(101)),
              .mode = card.at(100) == 'a' ? PickMode::Automatic : PickMode::Manual,
              .agency = card.text(145, 149)};
    addRemark(pick, "back azimuth", file.value(card, {48, 52}, "the back azimuth", {-360, 360}), " deg");
    addRemark(pick, "slowness", file.value(card, {60, 65}, "the slowness", anyBulletinValue), " s/deg");
    return pick;
}

} // namespace

IsfOriginLine readIsfOrigin(const Card& card, BulletinLines& file) {
    IsfOriginLine line{.time = timeOnDay(slashedDate(card.text(1, 10)), card.text(12, 22)),
                       .number = isfNumber(card, 129),
                       .eventType = isfEventType(lowercase(card.text(116, 117)), file),
                       .typeIsSuspected = card.at(116) == 's'};
    if (card.text(37, 54).empty()) {
        return line;
    }
    Origin origin{{line.time,
                   GeoPoint::checked(requiredNumber(card, {37, 44}, "the latitude"),
                                     requiredNumber(card, {46, 54}, "the longitude")),
                   file.value(card, {72, 76}, "the depth", plausibleDepthsKm)}};
    origin.quality = isfQuality(card, file);
    // The authors of a bulletin's origins are agencies.
    origin.about.creation = {.agency = card.text(119, 127), .author = card.text(119, 127)};
    std::vector<std::string> remarks;
    if (card.at(23) == 'f') {
        remarks.emplace_back("The time was fixed.");
    }
    if (card.at(55) == 'f') {
        remarks.emplace_back("The epicentre was fixed.");
    }
    origin.about.comment = joined(remarks, "\n");
    line.origin = std::move(origin);
    return line;
}

IsfMagnitudeLine readIsfMagnitude(const Card& card, BulletinLines& file) {
    const double value = requiredNumber(card, {7, 10}, "the magnitude");
    if (!plausibleMagnitudes.contains(value)) {
        throw Error(fmt::format("the magnitude {} is out of range", value));
    }
    return {{.value = value,
             .type = card.text(1, 5),
             .uncertainty = file.value(card, {12, 14}, "the magnitude's error", anyBulletinSize),
             .stationCount = file.count(card.text(16, 19), "the number of stations"),
             .about = {.creation = {.agency = card.text(21, 29), .author = card.text(21, 29)},
                       .comment = isfBoundRemark(card.at(6))}},
            isfNumber(card, 31)};
}

IsfPhaseLine readIsfPhase(const Card& card, std::optional<Time> originTime, BulletinLines& file) {
    if (card.text(1, 5).empty() || card.at(6) != ' ' || card.at(28) != ' ') {
        throw Error("expected a station in columns 1-5, a phase in 20-27 and a time in 29-40");
    }
    IsfPhaseLine line{.number = isfNumber(card, 115)};
    if (const std::string clock = card.text(29, 40); !clock.empty()) {
        line.pick = isfPick(card, isfPhaseTime(clock, originTime, file), file);
        line.arrival = OriginArrival::of(*line.pick);
        line.arrival.distanceDeg = file.value(card, {7, 12}, "the distance", compassRangeDeg);
        line.arrival.azimuthDeg = file.value(card, {14, 18}, "the azimuth", compassRangeDeg);
        line.arrival.residualS = file.value(card, {41, 46}, "the residual", anyBulletinValue);
        if (card.at(74) != ' ') {
            line.arrival.weight = card.at(74) == 'T' ? 1 : 0;
        }
    }
    if (const auto amplitudeNm = file.value(card, {84, 92}, "the amplitude", anyBulletinSize)) {
        line.amplitude = {{*amplitudeNm, "nm", file.value(card, {94, 98}, "the period", anyBulletinSize)},
                          isfChannel(card, 161)};
    }
    if (const auto value = file.value(card, {110, 113}, "the station magnitude", plausibleMagnitudes)) {
        line.magnitude = {.value = *value,
                          .type = card.text(104, 108),
                          .channel = isfChannel(card, 161),
                          .about = {.comment = isfBoundRemark(card.at(109))}};
    }
    if (!line.pick && !line.amplitude && !line.magnitude) {
        throw Error("the phase has no time, amplitude or magnitude");
    }
    return line;
}

} // namespace hodos

#include "core/catalog/readings.h"
#include "core/formats/bulletins/event_draft.h"
#include "core/formats/bulletins/hypoinverse.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// Of the hundred years that two digits can name.
constexpr int firstArchiveYear = 1960;

CivilTime archiveMinute(const Card& card, std::size_t yearColumn, std::size_t yearDigits) {
    const std::size_t month = yearColumn + yearDigits;
    const auto pair = [&](std::size_t column) { return card.integer(column, column + 1); };
    const int year = card.integer(yearColumn, month - 1);
    return {yearDigits == 4 ? year : firstArchiveYear + (year + 100 - firstArchiveYear % 100) % 100,
            pair(month), pair(month + 2), pair(month + 4), pair(month + 6)};
}

/// Null for another kind of line. A station's code may be digits too, but letters or blanks follow it.
const SummaryLayout* summaryLayoutOf(const Card& card) {
    for (std::size_t column = 2; column <= 10; column += 2) {
        if (!isDigit(card.at(column))) {
            return nullptr;
        }
    }
    // Where the newer layout has its hemispheres, the older has minutes of arc.
    const bool hasCentury = card.text(1, 2) >= "17" && card.text(1, 2) <= "22";
    return hasCentury && !isDigit(card.at(19)) && !isDigit(card.at(27)) ? &y2000Summary : &olderSummary;
}

/// The older layout has the month and the day where the newer has a blank and the P remark.
const StationLayout& stationLayoutOf(const Card& card) {
    return isDigit(card.at(13)) && isDigit(card.at(15)) ? olderStation : y2000Station;
}

Time summaryTime(const Card& card, const SummaryLayout& layout) {
    return timeAfter(archiveMinute(card, 1, layout.yearDigits),
                     card.number(layout.yearDigits + 9, layout.yearDigits + 12, 2).value_or(0));
}

/// Degrees in `first` to `last`, then a hemisphere, then minutes. A blank hemisphere is north or west.
double archiveAngleDeg(const Card& card, std::size_t first, std::size_t last, std::string_view positive,
                       std::string_view negative) {
    const double wholeDeg = card.number(first, last).value_or(0);
    const double minutes = card.number(last + 2, last + 5, 2).value_or(0);
    const bool isNegative = negative.find(card.at(last + 1)) != std::string_view::npos;
    if (wholeDeg < 0 || !Interval{0, 60}.contains(minutes) ||
        (!isNegative && positive.find(card.at(last + 1)) == std::string_view::npos)) {
        throw Error(fmt::format("columns {}-{}: '{}' is not degrees, a hemisphere and minutes", first,
                                last + 5, card.text(first, last + 5)));
    }
    return (wholeDeg + minutes / 60) * (isNegative ? -1 : 1);
}

/// Nothing for an event that is yet to be located, which has blanks or zeros.
std::optional<GeoPoint> summaryEpicentre(const Card& card, const SummaryLayout& layout) {
    const std::size_t first = layout.yearDigits + 13;
    if (card.text(first, first + 14).find_first_not_of("0. ") == std::string::npos) {
        return std::nullopt;
    }
    if (card.text(first + 7, first + 14).empty()) {
        throw Error("the summary line has no longitude");
    }
    return GeoPoint::checked(archiveAngleDeg(card, first, first + 1, " Nn", "Ss"),
                             archiveAngleDeg(card, first + 7, first + 9, "Ee", " Ww"));
}

std::string magnitudeTypeOfLetter(char letter) {
    for (const auto& [known, type] : hypoinverseMagnitudeTypes) {
        if (letter == known) {
            return std::string(type);
        }
    }
    return isLetter(letter) ? 'M' + lowercase({&letter, 1}) : "";
}

ChannelId archiveChannel(const Card& card, const StationLayout& layout) {
    const bool isOlder = &layout == &olderStation;
    ChannelId id = isOlder ? ChannelId{card.text(99, 100), card.text(1, 4) + card.text(95, 95),
                                       locationCode(card.text(101, 102)), card.text(96, 98)}
                           : ChannelId{card.text(6, 7), card.text(1, 5), locationCode(card.text(112, 113)),
                                       card.text(10, 12)};
    id.channel = id.channel.empty() && !isOlder ? card.text(9, 9) : id.channel;
    id.network = id.network == "--" ? "" : id.network;
    return id;
}

/// The remark is mostly an onset and P or S, but some networks write `Pg` or `Sn` there.
bool isBranchRemark(const std::string& remark) {
    return remark.size() == 2 && remark.find_first_of("PS") == 0 && remark.find_first_of("gnb*") == 1;
}

class ArchiveReader {
public:
    explicit ArchiveReader(Source& source) : source_(source), lines_(source) {}

    Contents read() {
        lines_.readAll([this](std::string_view line) {
            // A `$` starts a shadow line, which holds a network's own data.
            if (!line.starts_with('$') && !line.starts_with('#')) {
                readLine(Card(line));
            }
        });
        endEvent();
        if (hasShortYears_) {
            source_.note("", fmt::format("years of two digits are read as {} to {}", firstArchiveYear,
                                         firstArchiveYear + 99));
        }
        return lines_.finish(std::move(events_));
    }

private:
    void readLine(const Card& card) {
        if (card.text(1, 4).empty()) {
            takeId(card, terminatorId);
            endEvent();
        } else if (const SummaryLayout* layout = summaryLayoutOf(card)) {
            endEvent();
            readSummary(card, *layout);
        } else {
            readStation(card, stationLayoutOf(card));
        }
    }

    void takeId(const Card& card, NumberColumns columns) {
        if (const std::string id = card.text(columns.first, columns.last);
            draft_.event().id.empty() && id != "0") {
            draft_.event().id = id;
            draft_.event().hasLocalId = true;
        }
    }

    void endEvent() {
        if (Event event = draft_.take(); !event.picks.empty() || !event.origins.empty() || event.statedTime) {
            notePicksAsUsed(events_.emplace_back(std::move(event)));
        }
    }

    /// Fields that are not in use hold zeros.
    std::optional<double> unlessZero(const Card& card, NumberColumns columns, std::string_view what,
                                     Interval range = anyBulletinSize) {
        const auto value = lines_.value(card, columns, what, range);
        return value != 0 ? value : std::nullopt;
    }

    void readSummary(const Card& card, const SummaryLayout& layout) {
        takeId(card, layout.id);
        const Time time = summaryTime(card, layout);
        hasShortYears_ = hasShortYears_ || layout.yearDigits == 2;
        if (const auto epicentre = summaryEpicentre(card, layout)) {
            const NumberColumns depth{layout.yearDigits + 28, layout.yearDigits + 32, 2};
            Origin origin{{time, *epicentre, lines_.value(card, depth, "the depth", plausibleDepthsKm)}};
            const auto usedPicks = lines_.count(card.text(layout.usedPicks.first, layout.usedPicks.last),
                                                "the number of phases");
            origin.quality = {.ellipse = ellipseOfAxes(
                                  unlessZero(card, layout.horizontalErrorKm, "the horizontal error"), {}, {}),
                              .depthErrorKm = unlessZero(card, layout.depthErrorKm, "the depth error"),
                              .rmsS = lines_.value(card, layout.rmsS, "the RMS", anyBulletinSize),
                              .gapDeg = unlessZero(card, layout.gapDeg, "the gap", compassRangeDeg),
                              .usedPicks = usedPicks > 0 ? usedPicks : std::nullopt,
                              .depthIsFixed = card.at(layout.locatorRemark) == '-'};
            if (&layout == &y2000Summary) {
                noteModelDepth(card, origin);
            }
            draft_.add(std::move(origin));
        } else {
            draft_.event().statedTime = time;
        }
        if (card.at(layout.locatorRemark - 1) == 'Q') {
            draft_.event().type = "quarry blast";
        }
        readMagnitudes(card, layout);
    }

    /// With `M` in column 169, the depth counts from the top of the model, whose height is the datum.
    void noteModelDepth(const Card& card, Origin& origin) {
        const auto datumM = unlessZero(card, {165, 168}, "the depth datum", anyBulletinValue);
        if (card.at(169) == 'M' && datumM) {
            origin.about.comment = fmt::format("The depth counts from {} m above sea level.", *datumM);
            source_.note("", "depths count from the top of the model, not from sea level; each origin's "
                             "comment gives its height");
        }
    }

    /// The preferred one comes last, and often repeats one of the others.
    void readMagnitudes(const Card& card, const SummaryLayout& layout) {
        const std::string preferredType = magnitudeTypeOfLetter(card.at(layout.magnitudeLetter));
        auto preferred = lines_.value(card, layout.magnitude, "the magnitude", plausibleMagnitudes);
        preferred = preferred == 0 && preferredType.empty() ? std::nullopt : preferred;
        const auto add = [&](double value, const std::string& type) {
            draft_.add(Magnitude{.value = value, .type = type, .originId = draft_.event().preferredOriginId});
        };
        for (const auto& [columns, type] :
             {std::pair(layout.amplitudeMagnitude, "Mx"), {layout.durationMagnitude, "Md"}}) {
            const auto value = unlessZero(card, columns, "the magnitude", plausibleMagnitudes);
            if (value && (!preferred || preferredType != type)) {
                add(*value, type);
            }
        }
        // An external magnitude and two alternate ones each follow their letter.
        for (const std::size_t letter : {123U, 130U, 155U}) {
            const std::string type = magnitudeTypeOfLetter(card.at(letter));
            if (&layout != &y2000Summary || type.empty()) {
                continue;
            }
            const double value =
                unlessZero(card, {letter + 1, letter + 3, 2}, "the magnitude", plausibleMagnitudes)
                    .value_or(0);
            if (value != 0 && (value != preferred.value_or(0) || type != preferredType)) {
                add(value, type);
            }
        }
        if (preferred) {
            add(*preferred, preferredType);
        }
    }

    void readStation(const Card& card, const StationLayout& layout) {
        const Time minute = timeAfter(archiveMinute(card, layout.year, layout.yearDigits), 0);
        hasShortYears_ = hasShortYears_ || layout.yearDigits == 2;
        const std::size_t first = draft_.event().picks.size();
        readOnset(card, layout, layout.p, minute);
        readOnset(card, layout, layout.s, minute);
        Pick* pick = draft_.event().picks.size() > first ? &draft_.event().picks[first] : nullptr;
        if (pick) {
            addRemark(*pick, "coda", unlessZero(card, layout.codaS, "the coda", anyBulletinValue), " s");
        }
        if (const auto reading = amplitudeOf(card, layout); reading && pick) {
            pick->reading = reading;
        } else if (reading) {
            draft_.add(Amplitude{*reading, archiveChannel(card, layout)});
        }
        for (const auto& [columns, type] :
             {std::pair(layout.amplitudeMagnitude, "Mx"), {layout.durationMagnitude, "Md"}}) {
            if (const auto value = unlessZero(card, columns, "the station magnitude", plausibleMagnitudes)) {
                draft_.add(StationMagnitude{*value, type, archiveChannel(card, layout),
                                            draft_.event().preferredOriginId});
            }
        }
    }

    /// The code for its unit is 0 for mm from peak to peak, 1 for mm from zero, and 2 for counts.
    std::optional<AmplitudeReading> amplitudeOf(const Card& card, const StationLayout& layout) {
        const auto amplitude = unlessZero(card, layout.amplitude, "the amplitude");
        if (!amplitude) {
            return std::nullopt;
        }
        const int code = &layout == &olderStation
                             ? 0
                             : lines_.count(card.text(62, 63), "the amplitude's unit").value_or(0);
        const std::string otherUnit = code == 2 ? "counts" : "";
        return AmplitudeReading{code == 0 ? *amplitude / 2 : *amplitude, code < 2 ? "mm" : otherUnit,
                                unlessZero(card, layout.periodS, "the period")};
    }

    /// A bad P does not cost the S on its line.
    void readOnset(const Card& card, const StationLayout& layout, const OnsetLayout& onset, Time minute) {
        const std::string phase = &onset == &layout.p ? "P" : "S";
        const std::string secondsText = card.text(onset.seconds.first, onset.seconds.last);
        const std::string remark = card.text(onset.remark, onset.remark + 1);
        // An S needs only its time, but the locator fills in a whole minute of weight 0 where there is none.
        const bool isWeighted = card.at(onset.remark + 3) >= '1' && card.at(onset.remark + 3) <= '3';
        if (remark.empty() &&
            (phase == "P" || parseNumber(secondsText).value_or(0) == 0 ||
             (!isWeighted && std::fmod(requiredNumber(card, onset.seconds, ""), 60) == 0))) {
            return;
        }
        if (secondsText.empty()) {
            lines_.warn("the " + phase + " has a remark but no time; left out");
        }
        const auto seconds = lines_.value(card, onset.seconds, "the " + phase + " time", {-3600, 10'000});
        if (!seconds) {
            return;
        }
        Pick pick{.channel = archiveChannel(card, layout),
                  .phase = isBranchRemark(remark) ? remark : phase,
                  .time = minute.plusSeconds(*seconds),
                  .onset = onsetOfLetter(card.at(onset.remark)),
                  .polarity = polarityOfLetter(card.at(onset.remark + 2))};
        // Unlike HYPO71's, a 9 means no more than a 4.
        if (const auto code =
                lines_.count(card.text(onset.remark + 3, onset.remark + 3), "the weight code")) {
            pick.weight = std::min(*code, Pick::worstWeight);
            addRemark(pick, "weight code",
                      *code > Pick::worstWeight ? std::optional<double>(*code) : std::nullopt, "");
        }
        OriginArrival arrival = OriginArrival::of(pick);
        arrival.weight =
            pick.isUsable() ? lines_.value(card, onset.usedWeight, "the weight", anyBulletinSize) : 0.0;
        arrival.residualS = lines_.value(card, onset.residualS, "the residual", anyBulletinValue);
        arrival.azimuthDeg = lines_.value(card, layout.azimuthDeg, "the azimuth", compassRangeDeg);
        if (const auto distanceKm = lines_.value(card, layout.distanceKm, "the distance", anyBulletinSize)) {
            arrival.distanceDeg = *distanceKm / kmPerDegree;
        }
        draft_.tie(draft_.add(std::move(pick)), 0, std::move(arrival));
    }

    Source& source_;
    BulletinLines lines_;
    std::vector<Event> events_;
    EventDraft draft_;
    bool hasShortYears_ = false;
};

/// Older station lines without a summary line are left to the reader of HYPO71, whose cards they are.
void checkArchiveLine(std::string_view line) {
    const Card card(line);
    if (const SummaryLayout* layout = summaryLayoutOf(card)) {
        std::ignore = summaryTime(card, *layout);
        if (!summaryEpicentre(card, *layout) ||
            card.text(layout->yearDigits + 24, layout->yearDigits + 27).empty()) {
            throw Error("no summary line");
        }
    } else if (card.text(1, 4).empty() || card.at(13) != ' ' ||
               (card.at(15) != 'P' && card.at(48) != 'S' && !isBranchRemark(card.text(14, 15)))) {
        throw Error("no station line");
    } else {
        std::ignore =
            timeAfter(archiveMinute(card, y2000Station.year, 4), card.number(30, 34, 2).value_or(0));
    }
}

} // namespace

const Format hypoinverseFormat{
    "HYPOINVERSE", [](const Source& source) { return readsAny(firstLines(source), checkArchiveLine); },
    [](Source& source) { return ArchiveReader(source).read(); }};

} // namespace hodos

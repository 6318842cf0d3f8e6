// SEISAN's Nordic format: lines of 80 columns, whose type is in the last, and a blank line after each event.
// Phase lines have an old layout and, from SEISAN 12, a new one.

#include "core/formats/formats.h"
#include "core/formats/phase_files/fields.h"
#include "core/formats/phase_files/nordic.h"
#include "core/support/text.h"

namespace hodos {
namespace {

CivilTime minuteOf(const Card& header) {
    return {header.integer(2, 5), header.integer(7, 8), header.integer(9, 10), header.integer(12, 13),
            header.integer(14, 15)};
}

std::optional<Hypocentre> originOf(Time time, std::optional<double> latitudeDeg,
                                   std::optional<double> longitudeDeg, std::optional<double> depthKm) {
    if (!latitudeDeg || !longitudeDeg) {
        return std::nullopt;
    }
    return Hypocentre{time, GeoPoint::checked(*latitudeDeg, *longitudeDeg), checkedDepthKm(depthKm)};
}

Event nordicEvent(const Card& header) {
    if (header.at(1) != ' ' || header.at(6) != ' ' || header.at(16) != ' ') {
        throw Error("expected an event's first line, with its date in columns 2-10");
    }
    Event event{.hasLocalId = true};
    if (const auto place = originOf(timeAfter(minuteOf(header), header.number(17, 20).value_or(0)),
                                    header.number(24, 30), header.number(31, 38), header.number(39, 43))) {
        event.origins = {Origin{*place}};
    }
    if (const auto value = header.number(56, 59)) {
        event.magnitudes = {Magnitude{*value}};
        for (const auto& [letter, type] : nordicMagnitudeTypes) {
            event.magnitudes[0].type = letter == header.at(60) ? type : event.magnitude()->type;
        }
    }
    return event;
}

/// Hours count from the start of the header's day, and run on to 48.
Time timeOf(const Card& card, CivilTime day, std::size_t hourColumn, std::optional<double> seconds) {
    const int hour = card.integer(hourColumn, hourColumn + 1);
    if (!seconds || hour < 0 || hour > 48) {
        throw Error("the phase line has no time of day");
    }
    day.hour = 0;
    day.minute = card.integer(hourColumn + 2, hourColumn + 3);
    return timeAfter(day, *seconds).plusSeconds(3600 * hour);
}

void setReading(Pick& pick, std::optional<double> amplitude, std::optional<double> periodS) {
    if (amplitude) {
        pick.reading = {*amplitude, std::string(nordicAmplitudeUnit(pick.phase)), periodS};
    }
}

Pick oldPick(const Card& card, const CivilTime& day) {
    // A name of more than four letters takes the columns of weight and first motion, and the weight moves.
    const bool longName = card.at(14) != ' ' && card.at(15) != ' ' && !isDigit(card.at(15));
    Pick pick{.channel = {.station = card.text(2, 6), .channel = card.text(7, 8)},
              .phase = card.text(11, longName ? 18 : 14),
              .time = timeOf(card, day, 19, card.number(23, 29)),
              .onset = onsetOfLetter(card.at(10))};
    if (!longName) {
        pick.polarity = polarityOfLetter(card.at(17));
        pick.mode = card.at(16) == 'A' ? PickMode::Automatic : PickMode::Manual;
    }
    setWeightDigit(pick, longName || card.at(15) == ' ' ? card.at(9) : card.at(15));
    setReading(pick, card.number(34, 40), card.number(41, 45));
    addRemark(pick, "coda", card.number(30, 33), " s");
    addRemark(pick, "back azimuth", card.number(47, 51), "°");
    addRemark(pick, "apparent velocity", card.number(53, 56), " km/s");
    return pick;
}

Pick newPick(const Card& card, const CivilTime& day) {
    std::string channel = card.text(7, 9);
    std::erase(channel, ' ');
    Pick pick{.channel = {card.text(11, 12), card.text(2, 6), locationCode(card.text(13, 14)), channel},
              .phase = card.text(17, 24),
              .time = timeOf(card, day, 27, card.number(31, 37)),
              .onset = onsetOfLetter(card.at(16)),
              .mode = card.at(26) == 'A' ? PickMode::Automatic : PickMode::Manual,
              .author = card.text(56, 58)};
    setWeightDigit(pick, card.at(25));
    // The name decides what the two parameters mean.
    if (pick.phase == "END") {
        addRemark(pick, "coda", card.number(38, 44), " s");
    } else if (pick.phase.starts_with("BAZ")) {
        addRemark(pick, "back azimuth", card.number(38, 44), "°");
        addRemark(pick, "apparent velocity", card.number(45, 50), " km/s");
    } else if (const std::string first = card.text(38, 44); first.size() == 1 && !isDigit(first[0])) {
        pick.polarity = polarityOfLetter(first[0]);
    } else {
        setReading(pick, card.number(38, 44), card.number(45, 50));
    }
    return pick;
}

class NordicReader {
public:
    void read(std::string_view line) {
        const Card card(line);
        if (trimmed(line).empty()) {
            started_ = false;
            day_.reset();
        } else if (!std::exchange(started_, true)) {
            events_.push_back(nordicEvent(card));
            day_ = minuteOf(card);
            newLayout_.reset();
        } else if (!day_) {
            throw Error("the first line of this event could not be read");
        } else {
            readWithin(events_.back(), card);
        }
    }

    [[nodiscard]] std::vector<Event> take() { return std::move(events_); }

private:
    void readWithin(Event& event, const Card& card) {
        const char type = card.at(80);
        if (type == ' ' || type == '4') {
            // Without the line of headings, the column of the seconds' decimal point tells which layout this
            // is.
            const bool isNew = newLayout_.value_or(card.at(34) == '.' && card.at(26) != '.');
            event.picks.push_back(isNew ? newPick(card, *day_) : oldPick(card, *day_));
        } else if (type == '7') {
            newLayout_ = card.text(7, 9) == "COM";
        } else if (type == 'I' && card.text(58, 60) == "ID:") {
            event.id = card.text(61, 74);
        } else if (type == '3' && card.text(2, 10) == "LOCALITY:") {
            event.description = card.text(11, 79);
        } else if (type == 'H' && event.picks.empty() && !std::exchange(refined_[events_.size()], true)) {
            const auto precise = originOf(timeAfter(minuteOf(card), card.number(17, 22).value_or(0)),
                                          card.number(24, 32), card.number(34, 43), card.number(45, 52));
            if (precise) {
                event.origins = {Origin{*precise}};
            }
        }
    }

    std::vector<Event> events_;
    std::map<std::size_t, bool> refined_; ///< Later H lines belong to other agencies' origins.
    std::optional<CivilTime> day_;
    std::optional<bool> newLayout_;
    bool started_ = false;
};

bool isNordic(const Source& source) {
    const std::vector<std::string_view> first = firstLines(source);
    if (first.empty()) {
        return false;
    }
    const Card card(first.front());
    const bool marked =
        card.at(80) == '1' ||
        (card.at(80) == ' ' && std::string_view("LRD").find(card.at(22)) != std::string_view::npos);
    return marked &&
           readsAny({first.front()}, [](std::string_view line) { std::ignore = nordicEvent(Card(line)); });
}

Contents readNordic(Source& source) {
    NordicReader reader;
    readLines(source, [&](std::string_view line) { reader.read(line); });
    return namedByTime(reader.take());
}

} // namespace

const Format nordicFormat{"Nordic", isNordic, readNordic};

} // namespace hodos

#include "core/formats/phase_files/fitting.h"
#include "core/formats/phase_files/nordic.h"
#include "core/formats/phase_files/writers.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <ostream>

namespace hodos {
namespace {

constexpr int nordicDecimals = 3;
constexpr double dayS = 86'400;

/// As many digits as the field has room for, always with a point.
std::string fitted(std::optional<double> value, std::size_t width) {
    for (int digits = 7; value && digits > 0; --digits) {
        if (std::string text = fmt::format("{:#.{}g}", *value, digits); text.size() <= width) {
            return text;
        }
    }
    return {};
}

/// A line is a byte a column, so other letters would shift what follows them.
std::string asciiPrefix(std::string text, std::size_t width) {
    std::erase_if(text, [](char c) { return c < ' ' || c > '~'; });
    return text.substr(0, width);
}

Time midnightOf(Time time) {
    const CivilTime civil = time.rounded(nordicDecimals).civil();
    return Time::fromCivil({civil.year, civil.month, civil.day}).value_or(time);
}

class Writer {
public:
    Writer(std::ostream& stream, std::span<const Event> events, Losses& losses)
        : stream_(stream), losses_(losses), stations_(stationAliases(events, 5, true, losses)),
          phases_(phaseAliases(events, 8, losses)) {}

    /// A phase line has only a time of day, so picks outside the header's two days go under another header.
    void write(Event event) {
        if (event.origin() && !event.originTime()) {
            losses_.count("origin", "without a time left out");
            event.origins.clear();
        }
        if (event.origin()) {
            // The origin is rounded first so that both header lines come from the same numbers, and so that
            // exporting it again after reading gives the same file.
            const auto rounded = [](double value, int digits) { return *parseNumber(fixed(value, digits)); };
            event.origins = {Origin(*event.origin())};
            auto& [time, epicentre, depthKm] = static_cast<Hypocentre&>(event.origins[0]);
            epicentre = {rounded(epicentre.latitudeDeg, 5), rounded(epicentre.longitudeDeg, 5)};
            depthKm = depthKm ? std::optional(rounded(*depthKm, 3)) : std::nullopt;
        }
        while (event.origin() || !event.picks.empty()) {
            const Time start = event.originTime().value_or(event.pickedSpan().start);
            const Time midnight = midnightOf(start);
            writeHeader(event, start);
            std::erase_if(event.picks, [&](const Pick& pick) {
                const double afterS = pick.time.rounded(nordicDecimals).secondsSince(midnight);
                const bool fits = afterS >= 0 && afterS < 2 * dayS;
                if (fits) {
                    writePick(pick, afterS >= dayS);
                }
                return fits;
            });
            writeLine("", ' ');
            if (!event.picks.empty()) {
                losses_.count("event", "split, as picks lie outside the two days of a header", event.id);
            }
            event = {.picks = std::move(event.picks)};
        }
    }

private:
    void writeLine(const std::string& text, char type) { stream_ << fmt::format("{:<79}{}\n", text, type); }

    void writeHeader(const Event& event, Time start) {
        const SplitTime time(start, nordicDecimals);
        const CivilTime& at = time.minute;
        const std::string minute =
            fmt::format(" {:4} {:2}{:2} {:02}{:02} ", at.year, at.month, at.day, at.hour, at.minute);
        std::string place;
        if (event.origin()) {
            place = fmt::format("{:7.3f}{:8.3f}{:>5}", event.origin()->epicentre.latitudeDeg,
                                event.origin()->epicentre.longitudeDeg,
                                fixed(event.origin()->depthKm, event.origin()->depthKm < 999.9 ? 1 : 0));
        }
        std::string magnitude;
        if (event.magnitude()) {
            const auto* type =
                std::find_if(nordicMagnitudeTypes.begin(), nordicMagnitudeTypes.end(), [&](const auto& each) {
                    return each.second == event.magnitude()->type ||
                           (each.first < 'Z' &&
                            lowercase(each.second) == lowercase(event.magnitude()->type) &&
                            each.first != 'B');
                });
            magnitude = fmt::format("{:4.1f}{}", event.magnitude()->value,
                                    type != nordicMagnitudeTypes.end() ? type->first : ' ');
        }
        // The tenths are cut, not rounded, to stay in the minute of the H line, which has the exact time.
        writeLine(fmt::format("{}{:4.1f} {} {:<32}{}", minute, std::floor(time.seconds * 10 + 1e-6) / 10,
                              rangeLetter(event), place, magnitude),
                  '1');
        if (event.origin()) {
            writeLine(fmt::format("{}{:6.3f} {:9.5f} {:10.5f} {:>8}", minute, time.seconds,
                                  event.origin()->epicentre.latitudeDeg,
                                  event.origin()->epicentre.longitudeDeg, fixed(event.origin()->depthKm, 3)),
                      'H');
        }
        if (!event.description.empty()) {
            writeLine(" LOCALITY: " + asciiPrefix(event.description, 68), '3');
        }
        const bool ownId = event.id.size() == 14 && std::all_of(event.id.begin(), event.id.end(), isDigit);
        const std::string id = fmt::format("{:04}{:02}{:02}{:02}{:02}{:02}", at.year, at.month, at.day,
                                           at.hour, at.minute, static_cast<int>(time.seconds));
        if (!ownId && !event.id.empty()) {
            losses_.count("event id", "replaced by the time");
        }
        writeLine(
            fmt::format("{:<57}ID:{}", " ACTION:NEW                OP:     STATUS:", ownId ? event.id : id),
            'I');
        writeLine(" STAT COM NTLO IPHASE   W HHMM SS.SSS   PAR1  PAR2 AGA OPE  AIN  RES W  DIS CAZ", '7');
    }

    /// Local, regional or distant, by the time that P takes to 1000 and 3000 km.
    static char rangeLetter(const Event& event) {
        const double firstS = event.originTime() && !event.picks.empty()
                                  ? event.pickedSpan().start.secondsSince(*event.originTime())
                                  : 0;
        if (firstS < 130) {
            return 'L';
        }
        return firstS < 340 ? 'R' : 'D';
    }

    std::string code(const std::string& text, std::size_t width) {
        if (asciiPrefix(text, width) == text) {
            return text;
        }
        losses_.count("code", "too long for the field left blank", text);
        return {};
    }

    void writePick(const Pick& pick, bool nextDay) {
        const SplitTime time(pick.time, nordicDecimals);
        std::string first(1, polarityLetter(pick, "CD  "));
        std::string second;
        if (pick.reading && pick.polarity) {
            losses_.count("amplitude reading", "left out, as the first motion takes the same field");
        } else if (pick.reading) {
            const std::string_view unit = nordicAmplitudeUnit(pick.phase);
            const bool inMetres = !unit.empty() && pick.reading->unit == unit.substr(1);
            if (!inMetres && pick.reading->unit != unit) {
                losses_.count("amplitude", "written without the unit", pick.reading->unit);
            }
            first = fitted(pick.reading->amplitude * (inMetres ? 1e9 : 1), 7);
            second = fitted(pick.reading->periodS, 5);
        }
        if (asciiPrefix(pick.author, 3) != pick.author) {
            losses_.count("author", "cut to three letters");
        }
        std::string channel = code(pick.channel.channel, 3);
        if (channel.size() == 2) {
            channel.insert(1, " ");
        }
        const bool weighted = pick.weight || pick.lowerUncertaintyS || pick.upperUncertaintyS;
        writeLine(
            fmt::format(" {:<5}{:>3} {:<2}{:<2} {}{:<8}{}{}{:02}{:02} {:6.3f}{:>7}{:>6}     {:<3}",
                        stations_(pick.channel.sensor().stationText()), channel,
                        code(pick.channel.network, 2), code(pick.channel.location, 2), onsetLetter(pick, ' '),
                        phases_(pick.phase), weighted ? std::to_string(statedWeight(pick, losses_)) : " ",
                        pick.mode == PickMode::Automatic ? 'A' : ' ', time.minute.hour + (nextDay ? 24 : 0),
                        time.minute.minute, time.seconds, first, second, asciiPrefix(pick.author, 3)),
            ' ');
    }

    std::ostream& stream_;
    Losses& losses_;
    Aliases stations_;
    Aliases phases_;
};

} // namespace

void writeNordic(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    Losses losses("Nordic", diagnostics);
    losses.tellLacking(events,
                       {Detail::Uncertainty, Detail::QuestionableOnset, Detail::UndecidablePolarity,
                        Detail::Filter, Detail::Comment},
                       nordicDecimals);
    Writer writer(stream, events, losses);
    for (Event& block : blocksOf(events)) {
        writer.write(std::move(block));
    }
    losses.finish();
}

} // namespace hodos

#include "core/catalog/readings.h"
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

/// The ways to write that many digits, the plainest first. Each has a point, since Fortran would otherwise
/// take the last digits for decimals.
std::vector<std::string> spellings(double value, int digits) {
    const std::string scientific = fmt::format("{:.{}e}", value, digits - 1);
    const std::size_t mark = scientific.find('e');
    const int exponent = std::stoi(scientific.substr(mark + 1));
    std::vector<std::string> texts;
    if (const int decimals = digits - 1 - exponent; decimals >= 0) {
        const std::string plain = fixed(value, decimals) + (decimals == 0 ? "." : "");
        texts.push_back(plain);
        if (plain.starts_with("0.") && !plain.ends_with('0')) {
            texts.push_back(plain.substr(1));
        }
    }
    texts.push_back(fmt::format("{}{}e{}", scientific.substr(0, mark), digits == 1 ? "." : "", exponent));
    return texts;
}

/// As many digits as the field has room for.
std::string fitted(std::optional<double> value, std::size_t width) {
    for (int digits = 7; value && std::isfinite(*value) && digits > 0; --digits) {
        for (const std::string& text : spellings(*value, digits)) {
            if (text.size() <= width) {
                return text;
            }
        }
    }
    return {};
}

/// With `decimals`, or as many fewer as it takes to fit. Empty if it cannot.
std::string fixedWithin(std::optional<double> value, int decimals, std::size_t width) {
    for (; decimals >= 0; --decimals) {
        if (std::string text = fixed(value, decimals); text.size() <= width) {
            return text;
        }
    }
    return {};
}

/// Nothing for a type that names no scale.
std::optional<char> magnitudeLetter(const std::string& type) {
    for (const auto& [letter, known] : nordicMagnitudeTypes) {
        if (known == type) {
            return letter;
        }
    }
    if (type.starts_with("mB")) {
        return 'B';
    }
    // Agencies add letters for their variants: Mww, MLv, Ms_20. The longer start comes first.
    constexpr std::array<std::pair<std::string_view, char>, 6> starts{
        {{"mblg", 'G'}, {"mb_lg", 'G'}, {"mb", 'b'}, {"ms_bb", 'S'}, {"ms", 's'}, {"md", 'C'}}};
    for (const auto& [start, letter] : starts) {
        if (lowercase(type).starts_with(start)) {
            return letter;
        }
    }
    const std::string upper = uppercase(type);
    return upper.size() > 1 && upper[0] == 'M' && isLetter(upper[1]) ? std::optional(upper[1]) : std::nullopt;
}

/// A type E line; empty if there is nothing to put in it.
std::string errorLine(const OriginQuality& quality) {
    if (!quality.ellipse && !quality.gapDeg && !quality.timeErrorS && !quality.depthErrorKm) {
        return {};
    }
    std::optional<double> northKm;
    std::optional<double> eastKm;
    std::string covarianceKm2;
    if (const auto& ellipse = quality.ellipse) {
        const double north = std::cos(radians(ellipse->azimuthDeg));
        const double east = std::sin(radians(ellipse->azimuthDeg));
        northKm = std::hypot(ellipse->majorKm * north, ellipse->minorKm * east);
        eastKm = std::hypot(ellipse->majorKm * east, ellipse->minorKm * north);
        const double mixedKm2 = (square(ellipse->majorKm) - square(ellipse->minorKm)) * north * east;
        covarianceKm2 = fmt::format("{:.4E}", std::abs(mixedKm2) < 1e-9 ? 0 : mixedKm2);
    }
    return fmt::format(" GAP={:>3}      {:>6}    {:>6}  {:>6}{:>5}{:>12}", fixedWithin(quality.gapDeg, 0, 3),
                       fixedWithin(quality.timeErrorS, 2, 6), fixedWithin(northKm, 2, 6),
                       fixedWithin(eastKm, 2, 6), fixedWithin(quality.depthErrorKm, 2, 5), covarianceKm2);
}

/// Columns 64-79 of a phase line: residual, weight in tenths, distance and azimuth.
std::string arrivalColumns(const OriginArrival* arrival) {
    if (!arrival) {
        return {};
    }
    const auto times = [](std::optional<double> value, double factor) {
        return value ? std::optional(*value * factor) : std::nullopt;
    };
    // A weight that rounds to 0 would say that the pick was not used.
    const auto tenths = arrival->weight > 0 ? std::max(1.0, *arrival->weight * 10) : arrival->weight;
    return fmt::format("{:>5}{:>2}{:>5} {:>3}", fixedWithin(arrival->residualS, 2, 5),
                       fixedWithin(tenths, 0, 2), fixedWithin(times(arrival->distanceDeg, kmPerDegree), 2, 5),
                       fixedWithin(arrival->azimuthDeg, 0, 3));
}

std::string minuteColumns(const SplitTime& time) {
    const CivilTime& at = time.minute;
    return fmt::format(" {:4} {:2}{:2} {:02}{:02} ", at.year, at.month, at.day, at.hour, at.minute);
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
        keepWritableOrigins(event);
        withholdRepeats(event);
        while (event.origin() || event.statedTime || !event.picks.empty()) {
            const Time start =
                event.originTime().value_or(event.statedTime.value_or(event.pickedSpan().start));
            const Time midnight = midnightOf(start);
            const Time minute = SplitTime(start, nordicDecimals).minuteStart;
            writeHeader(event, start);
            std::erase_if(event.picks, [&](const Pick& pick) {
                const Time time = pick.time.rounded(nordicDecimals);
                const double afterS = time.secondsSince(midnight);
                const bool fits =
                    afterS >= 0 && afterS < 2 * dayS && minute.secondsSince(time) <= nordicNextDayS;
                if (fits) {
                    writePick(pick, afterS >= dayS,
                              event.origin() ? event.origin()->arrivalOf(pick) : nullptr);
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

    /// The preferred origin and magnitude come first, as the format has it.
    void keepWritableOrigins(Event& event) {
        const auto putFirst = [](auto& items, const auto* preferred) {
            if (preferred) {
                const auto at = items.begin() + (preferred - items.data());
                std::rotate(items.begin(), at, at + 1);
            }
        };
        putFirst(event.origins, event.origin());
        putFirst(event.magnitudes, event.magnitude());
        putFirst(event.mechanisms, event.mechanism());
        std::erase_if(event.origins, [&](const Origin& origin) {
            if (!origin.time) {
                losses_.count("origin", "without a time left out");
            }
            return !origin.time;
        });
        // An origin is rounded first so that both of its lines come from the same numbers, and so that
        // exporting it again after reading gives the same file.
        const auto rounded = [](double value, int digits) { return *parseNumber(fixed(value, digits)); };
        for (Origin& origin : event.origins) {
            auto& [time, epicentre, depthKm] = static_cast<Hypocentre&>(origin);
            epicentre = {rounded(epicentre.latitudeDeg, 5), rounded(epicentre.longitudeDeg, 5)};
            depthKm = depthKm ? std::optional(rounded(*depthKm, 3)) : std::nullopt;
        }
    }

    void withholdRepeats(Event& event) {
        const std::vector<bool> counts = countedPicks(event);
        for (std::size_t i = 0; i < counts.size(); ++i) {
            if (!counts[i] && event.picks[i].isUsable()) {
                event.picks[i].weight = Pick::worstWeight;
                losses_.count("pick", "given weight 4, as another stands for the same station and phase");
            }
        }
    }

    std::string agencyOf(const Provenance& about) {
        std::string agency = asciiPrefix(about.creation.agency, 3);
        if (agency != about.creation.agency) {
            losses_.count("agency name", "cut to three letters", about.creation.agency);
        }
        return agency;
    }

    std::string magnitudeColumns(const Magnitude& magnitude) {
        const auto letter = magnitudeLetter(magnitude.type);
        if (!letter) {
            losses_.count("magnitude",
                          "without a known type written as L, since other programs drop one without a letter",
                          magnitude.type);
        }
        return fmt::format("{:>4}{}{:<3}", fixedWithin(magnitude.value, 1, 4), letter.value_or('L'),
                           agencyOf(magnitude.about));
    }

    char typeLetter(const std::string& type) {
        for (const auto& [letter, known] : nordicEventTypes) {
            if (known == type) {
                return letter;
            }
        }
        const bool isExplosion = type.ends_with("explosion") || type.ends_with("blast");
        if (!type.empty()) {
            losses_.count("event type", isExplosion ? "written as a plain explosion" : "left out", type);
        }
        return isExplosion ? 'E' : ' ';
    }

    /// A line holds three magnitudes, and is repeated for more. `origin` may be null.
    void writeOrigin(const Origin* origin, Time start, const std::string& letters,
                     const std::vector<std::string>& magnitudes) {
        const SplitTime time(start, nordicDecimals);
        std::string place;
        if (origin) {
            place = fmt::format("{:7.3f}{:8.3f}{:>5}{} {:<3}   {:>4}", origin->epicentre.latitudeDeg,
                                origin->epicentre.longitudeDeg, fixedWithin(origin->depthKm, 1, 5),
                                origin->quality.depthIsFixed ? 'F' : ' ', agencyOf(origin->about),
                                fixedWithin(origin->quality.rmsS, 2, 4));
        }
        constexpr std::size_t perLine = 3;
        for (std::size_t first = 0; first == 0 || first < magnitudes.size(); first += perLine) {
            // The tenths are cut, not rounded, to stay in the minute of the H line, which has the exact time.
            std::string line = fmt::format("{}{:4.1f} {}{:<32}", minuteColumns(time),
                                           std::floor(time.seconds * 10 + 1e-6) / 10, letters, place);
            for (std::size_t i = first; i < std::min(first + perLine, magnitudes.size()); ++i) {
                line += magnitudes[i];
            }
            writeLine(line, '1');
        }
        if (origin) {
            writeLine(fmt::format("{}{:6.3f} {:9.5f} {:10.5f} {:>8}", minuteColumns(time), time.seconds,
                                  origin->epicentre.latitudeDeg, origin->epicentre.longitudeDeg,
                                  fixed(origin->depthKm, 3)),
                      'H');
        }
    }

    void writeOrigins(const Event& event, Time start) {
        // Each magnitude goes on its origin's line, but the preferred one must be the first of all.
        std::vector<std::vector<std::string>> magnitudes(std::max<std::size_t>(event.origins.size(), 1));
        for (const Magnitude& magnitude : event.magnitudes) {
            const auto own = std::ranges::find_if(
                event.origins, [&](const Origin& origin) { return origin.about.id == magnitude.originId; });
            const bool onFirst = own == event.origins.end() || &magnitude == event.magnitudes.data();
            magnitudes[onFirst ? 0 : static_cast<std::size_t>(own - event.origins.begin())].push_back(
                magnitudeColumns(magnitude));
        }
        const std::string letters{rangeLetter(event), typeLetter(event.type)};
        writeOrigin(event.origin(), start, letters, magnitudes.front());
        if (const std::string errors = event.origin() ? errorLine(event.origin()->quality) : "";
            !errors.empty()) {
            writeLine(errors, 'E');
        }
        for (std::size_t i = 1; i < event.origins.size(); ++i) {
            const Origin& origin = event.origins[i];
            writeOrigin(&origin, *origin.time, letters, magnitudes[i]);
            if (!origin.arrivals.empty() || !errorLine(origin.quality).empty()) {
                losses_.count("further origin", "written without arrivals and errors");
            }
        }
    }

    void writeFaultPlanes(const Event& event) {
        const auto shareText = [](std::optional<double> share) {
            return share >= 0 && share < 99 ? fixed(share, 2) : "";
        };
        for (const Mechanism& mechanism : event.mechanisms) {
            const auto& plane = mechanism.planes[0] ? mechanism.planes[0] : mechanism.planes[1];
            if (mechanism.tensorNm || !plane) {
                losses_.count("moment tensor", plane ? "written only as a fault plane" : "left out");
            }
            if (plane) {
                const std::string& comment = mechanism.about.comment;
                const std::size_t grade = comment.find("grade ");
                // The format's misfit is weighted, which QuakeML's is not, so it travels in the comment.
                constexpr std::string_view lead = "weighted misfit ";
                const std::size_t at = comment.find(lead);
                const auto percent =
                    at != std::string::npos
                        ? parseNumber(split(std::string_view(comment).substr(at + lead.size()), '%').front())
                        : std::nullopt;
                writeLine(
                    fmt::format("{:10.1f}{:10.1f}{:10.1f}{:15}{:>5}{:>5}{:11}{:<3} {:<7}{}", plane->strikeDeg,
                                plane->dipDeg, plane->rakeDeg, "",
                                shareText(percent ? std::optional(*percent / 100) : std::nullopt),
                                shareText(mechanism.quality.distribution), "", agencyOf(mechanism.about),
                                asciiPrefix(mechanism.about.creation.author, 7),
                                grade != std::string::npos ? asciiPrefix(comment.substr(grade + 6), 1) : ""),
                    'F');
            }
        }
    }

    void writeHeader(const Event& event, Time start) {
        const SplitTime time(start, nordicDecimals);
        const CivilTime& at = time.minute;
        writeOrigins(event, start);
        writeFaultPlanes(event);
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

    void writePick(const Pick& pick, bool nextDay, const OriginArrival* arrival) {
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
        const bool weighted =
            !pick.isUsable() || pick.weight || pick.lowerUncertaintyS || pick.upperUncertaintyS;
        writeLine(
            fmt::format(" {:<5}{:>3} {:<2}{:<2} {}{:<8}{}{}{:02}{:02} {:6.3f}{:>7}{:>6}     {:<3}     {}",
                        stations_(pick.channel.sensor().stationText()), channel,
                        code(pick.channel.network, 2), code(pick.channel.location, 2), onsetLetter(pick, ' '),
                        phases_(pick.phase), weighted ? std::to_string(statedWeight(pick, losses_)) : " ",
                        pick.mode == PickMode::Automatic ? 'A' : ' ', time.minute.hour + (nextDay ? 24 : 0),
                        time.minute.minute, time.seconds, first, second, asciiPrefix(pick.author, 3),
                        arrivalColumns(arrival)),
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
                       nordicDecimals, /*holdsFurther=*/true, /*holdsPlanes=*/true);
    Writer writer(stream, events, losses);
    for (Event& block : earthquakesOf(events)) {
        writer.write(std::move(block));
    }
    losses.finish();
}

} // namespace hodos

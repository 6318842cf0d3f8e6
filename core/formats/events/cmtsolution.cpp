// CMTSOLUTION files: for each event a line with the hypocentre, and then `name: value` lines with the
// centroid and the moment tensor.

#include "core/formats/bulletins/bulletin_lines.h"
#include "core/formats/bulletins/centroid_solution.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <utility>

namespace hodos {
namespace {

constexpr std::array<std::string_view, 6> cmtTensorKeys{"mrr", "mtt", "mpp", "mrt", "mrp", "mtp"};

bool isNameLine(std::string_view line) {
    return lowercase(trimmed(line)).starts_with("event name");
}

class CmtSolutionReader {
public:
    explicit CmtSolutionReader(Source& source) : lines_(source) {}

    Contents read() {
        lines_.readAll([this](std::string_view line) { readLine(trimmed(line)); });
        endEvent();
        return lines_.finish(std::move(events_));
    }

private:
    void readLine(std::string_view line) {
        if (line.empty() || line.starts_with('#')) {
            return;
        }
        const std::size_t colon = line.find(':');
        const std::string key = lowercase(trimmed(line.substr(0, colon)));
        if (colon == std::string_view::npos || std::ranges::any_of(key, isDigit)) {
            readHypocentre(line);
        } else if (isNameLine(line)) {
            if (nameLine_) {
                endEvent();
            }
            nameLine_ = lines_.lineNumber();
            solution_.name = trimmed(line.substr(colon + 1));
        } else {
            readValue(key, trimmed(line.substr(colon + 1)));
        }
    }

    void readValue(const std::string& key, std::string_view text) {
        // Fortran programs write the exponent with a D.
        std::string digits = lowercase(text);
        std::ranges::replace(digits, 'd', 'e');
        if (const auto value =
                lines_.value(parseNumber(digits) ? std::string_view(digits) : text, key, {-1e40, 1e40})) {
            // SPECFEM's spelling, which allows for a grid in metres.
            const std::string_view longitude = key == "longorutm" ? "longitude" : std::string_view(key);
            values_.emplace(key == "latorutm" ? "latitude" : longitude, *value);
        }
    }

    /// `PDEW2004 12 26 0 58 50.00 3.30 95.78 10.0 8.9 8.9 REGION`: the catalogue's code may touch the year.
    void readHypocentre(std::string_view line) {
        const std::size_t yearAt = std::min(line.find_first_of("0123456789"), line.size());
        const std::vector<std::string_view> fields = words(line.substr(yearAt));
        std::vector<double> numbers;
        while (numbers.size() < std::min<std::size_t>(fields.size(), 11) &&
               parseNumber(fields[numbers.size()])) {
            numbers.push_back(*parseNumber(fields[numbers.size()]));
        }
        if (numbers.size() < 9) {
            throw Error("expected year, month, day, hour, minute, second, latitude, longitude and depth");
        }
        endEvent();
        const auto whole = [&](std::size_t i) { return parseInteger(fields[i]).value_or(-1); };
        const auto minute = Time::fromCivil({whole(0), whole(1), whole(2), whole(3), whole(4)});
        if (!minute || !Interval{0, 61}.contains(numbers[5])) {
            throw Error("the date and time do not exist");
        }
        solution_.time = minute->plusSeconds(numbers[5]);
        solution_.catalogue = trimmed(line.substr(0, yearAt));
        solution_.region = joined({fields.begin() + std::ssize(numbers), fields.end()}, " ");
        solution_.bodyWaveMagnitude =
            lines_.value(numbers.size() > 9 ? fields[9] : "", "mb", plausibleMagnitudes);
        solution_.surfaceWaveMagnitude =
            lines_.value(numbers.size() > 10 ? fields[10] : "", "Ms", plausibleMagnitudes);
        solution_.hypocentre = Origin{{solution_.time, GeoPoint::checked(numbers[6], numbers[7]),
                                       lines_.value(fields[8], "the depth", plausibleDepthsKm)}};
    }

    [[nodiscard]] std::optional<double> valueOf(std::string_view key) const {
        const auto found = values_.find(key);
        return found != values_.end() ? std::optional(found->second) : std::nullopt;
    }

    [[nodiscard]] Origin centroid() const {
        const auto shiftS = valueOf("time shift");
        if (!solution_.time || !shiftS || std::abs(*shiftS) > 3600 || !valueOf("latitude") ||
            !valueOf("longitude")) {
            throw Error(
                "it needs the hypocentre's time, a shift of at most an hour, a latitude and a longitude");
        }
        return {{solution_.time->plusSeconds(*shiftS),
                 GeoPoint::checked(*valueOf("latitude"), *valueOf("longitude")),
                 checkedDepthKm(valueOf("depth"))}};
    }

    void takeTensor() {
        std::array<double, 6> tensorNm{};
        for (std::size_t i = 0; i < tensorNm.size(); ++i) {
            const auto dyneCm = valueOf(cmtTensorKeys.at(i));
            if (!dyneCm) {
                lines_.warn("the event's tensor is not complete, so there is no Mw", nameLine_);
                return;
            }
            tensorNm.at(i) = *dyneCm * newtonMetresPerDyneCm;
        }
        solution_.mechanism.tensorNm = tensorNm;
    }

    void endEvent() {
        if (nameLine_ || solution_.time) {
            try {
                solution_.centroid = centroid();
            } catch (const Error& error) {
                lines_.warn(std::string("the event's centroid is left out: ") + error.what(), nameLine_);
            }
            takeTensor();
            events_.push_back(eventOfSolution(std::exchange(solution_, {})));
        }
        values_.clear();
        nameLine_.reset();
    }

    BulletinLines lines_;
    std::vector<Event> events_;
    CentroidSolution solution_;
    std::map<std::string, double, std::less<>> values_;
    std::optional<std::size_t> nameLine_;
};

bool isCmtSolution(const Source& source) {
    const std::string head = lowercase(source.headAsText());
    const auto all = lines(head);
    return head.find("time shift") != std::string::npos && std::any_of(all.begin(), all.end(), isNameLine);
}

} // namespace

const Format cmtSolutionFormat{"CMTSOLUTION", isCmtSolution,
                               [](Source& source) { return CmtSolutionReader(source).read(); }};

} // namespace hodos

// The Global CMT catalogue's NDK: five lines an event. Each line is known by its look and not by its place,
// so that a lost line does not shift all that follow.

#include "core/formats/bulletins/bulletin_lines.h"
#include "core/formats/bulletins/centroid_solution.h"
#include "core/support/text.h"

#include <utility>

namespace hodos {
namespace {

/// In the order of the file.
enum class NdkLine : std::uint8_t { Hypocentre, Name, Centroid, Tensor, Axes };

std::optional<NdkLine> ndkLineOf(const Card& card) {
    if (card.at(10) == '/' || (card.at(19) == ':' && card.at(22) == ':')) {
        return NdkLine::Hypocentre;
    }
    if (card.text(1, 9) == "CENTROID:") {
        return NdkLine::Centroid;
    }
    if (card.text(18, 19) == "B:" || card.text(63, 66) == "CMT:") {
        return NdkLine::Name;
    }
    if (card.at(1) == 'V') {
        return NdkLine::Axes;
    }
    return parseInteger(card.text(1, 2)) ? std::optional(NdkLine::Tensor) : std::nullopt;
}

class NdkReader {
public:
    explicit NdkReader(Source& source) : lines_(source) {}

    Contents read() {
        lines_.readAll([this](std::string_view line) {
            if (!trimmed(line).empty() && !line.starts_with('#')) {
                readLine(Card(line));
            }
        });
        endEvent();
        return lines_.finish(std::move(events_));
    }

private:
    void readLine(const Card& card) {
        const auto kind = ndkLineOf(card);
        if (!kind) {
            throw Error("this is none of NDK's five kinds of line");
        }
        if (last_ && *kind <= *last_) {
            endEvent();
        }
        last_ = kind;
        lastLineNumber_ = lines_.lineNumber();
        ++linesOfEvent_;
        switch (*kind) {
        case NdkLine::Hypocentre:
            readHypocentre(card);
            break;
        case NdkLine::Name:
            solution_.name = card.text(1, 16);
            break;
        case NdkLine::Centroid:
            readCentroid(card);
            break;
        case NdkLine::Tensor:
            readTensor(card);
            break;
        case NdkLine::Axes:
            readMomentAndPlanes(card);
            break;
        }
    }

    void endEvent() {
        if (const int count = std::exchange(linesOfEvent_, 0); count > 0 && count < 5) {
            lines_.warn("the event that ends here has only " + std::to_string(count) + " of its 5 lines",
                        lastLineNumber_);
        }
        if (!solution_.hypocentre && !solution_.centroid && !solution_.name.empty()) {
            lines_.warn("event " + solution_.name + " has no time or place, so its tensor is left out too",
                        lastLineNumber_);
        }
        events_.push_back(eventOfSolution(std::exchange(solution_, {})));
        unitNm_.reset();
    }

    void readHypocentre(const Card& card) {
        solution_.time = timeOnDay(slashedDate(card.text(6, 15)), card.text(17, 26));
        solution_.catalogue = card.text(1, 4);
        solution_.region = card.text(57, BulletinLines::longestLineBytes);
        solution_.bodyWaveMagnitude = lines_.value(card, {48, 51}, "mb", plausibleMagnitudes);
        solution_.surfaceWaveMagnitude = lines_.value(card, {52, 55}, "Ms", plausibleMagnitudes);
        solution_.hypocentre = Origin{{solution_.time,
                                       GeoPoint::checked(requiredNumber(card, {27, 33}, "the latitude"),
                                                         requiredNumber(card, {34, 41}, "the longitude")),
                                       lines_.value(card, {42, 47}, "the depth", plausibleDepthsKm)}};
    }

    void readCentroid(const Card& card) {
        const double shiftS = requiredNumber(card, {10, 18}, "the time shift");
        if (!solution_.time || std::abs(shiftS) > 3600) {
            throw Error("the centroid needs the hypocentre's time, and a shift from it of at most an hour");
        }
        Origin centroid{{solution_.time->plusSeconds(shiftS),
                         GeoPoint::checked(requiredNumber(card, {23, 29}, "the latitude"),
                                           requiredNumber(card, {35, 42}, "the longitude")),
                         lines_.value(card, {48, 53}, "the depth", plausibleDepthsKm)}};
        // A value that was held fixed has an error of 0.
        const auto error = [&](NumberColumns columns) {
            const auto value = lines_.value(card, columns, "the error", anyBulletinSize);
            return value > 0 ? value : std::nullopt;
        };
        centroid.quality.timeErrorS = error({19, 22});
        centroid.quality.depthErrorKm = error({54, 58});
        centroid.quality.depthIsFixed = card.text(60, 63) == "FIX" || card.text(60, 63) == "BDY";
        solution_.centroid = std::move(centroid);
    }

    void readTensor(const Card& card) {
        constexpr std::size_t valueWidth = 7;
        constexpr std::size_t errorWidth = 6;
        unitNm_ = std::pow(10.0, card.integer(1, 2)) * newtonMetresPerDyneCm;
        std::array<double, 6> tensorNm{};
        std::size_t column = 3;
        for (double& elementNm : tensorNm) {
            const double element =
                requiredNumber(card, {column, column + valueWidth - 1}, "a tensor element");
            if (!anyBulletinValue.contains(element)) {
                throw Error("a tensor element is out of range");
            }
            elementNm = element * *unitNm_;
            column += valueWidth + errorWidth;
        }
        solution_.mechanism.tensorNm = tensorNm;
    }

    void readMomentAndPlanes(const Card& card) {
        if (const auto moment = lines_.value(card, {49, 56}, "the moment", anyBulletinSize);
            moment && unitNm_) {
            solution_.mechanism.scalarMomentNm = *moment * *unitNm_;
        }
        std::size_t column = 57;
        for (std::optional<NodalPlane>& plane : solution_.mechanism.planes) {
            const auto strikeDeg = lines_.value(card, {column, column + 3}, "the strike", compassRangeDeg);
            const auto dipDeg = lines_.value(card, {column + 4, column + 6}, "the dip", {0, 90});
            const auto rakeDeg = lines_.value(card, {column + 7, column + 11}, "the rake", {-360, 360});
            if (strikeDeg && dipDeg && rakeDeg) {
                plane = NodalPlane{*strikeDeg, *dipDeg, *rakeDeg};
            } else {
                lines_.warn("a nodal plane is not complete, and is left out");
            }
            column += 12;
        }
    }

    BulletinLines lines_;
    std::vector<Event> events_;
    CentroidSolution solution_;
    std::optional<double> unitNm_; ///< Of the tensor's and the moment's digits.
    std::optional<NdkLine> last_;
    std::size_t lastLineNumber_ = 0;
    int linesOfEvent_ = 0;
};

bool isNdk(const Source& source) {
    return std::ranges::any_of(firstLines(source),
                               [](std::string_view line) { return line.starts_with("CENTROID: "); });
}

} // namespace

const Format ndkFormat{"NDK", isNdk, [](Source& source) { return NdkReader(source).read(); }};

} // namespace hodos

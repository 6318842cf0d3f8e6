#pragma once

#include "core/formats/phase_files/fields.h"

namespace hodos {

/// The columns of a number, counted from 1.
struct NumberColumns {
    std::size_t first = 0;
    std::size_t last = 0;
    int impliedDecimals = 0;
};

// Ranges for optional values.
inline constexpr Interval anyBulletinValue{-1e12, 1e12};
inline constexpr Interval anyBulletinSize{0, 1e12};
inline constexpr Interval compassRangeDeg{0, 360};
inline constexpr Interval plausibleMagnitudes{-9, 11};

/// Goes through a text bulletin, so that a bad line costs that line and a bad optional value only itself.
class BulletinLines {
public:
    static constexpr std::size_t longestLineBytes = 4096;

    explicit BulletinLines(Source& source) : source_(source) {}

    /// A line for which `read` throws is left out with a warning.
    void readAll(const std::function<void(std::string_view)>& read);
    [[nodiscard]] std::size_t lineNumber() const { return lineNumber_; }

    /// At the line being read, unless another is given. Only the first few are listed.
    void warn(const std::string& cause, std::optional<std::size_t> line = std::nullopt);

    // Each gives nothing for a blank field, and nothing but a warning for a bad one.
    [[nodiscard]] std::optional<double> value(std::string_view text, std::string_view what, Interval range);
    [[nodiscard]] std::optional<double> value(const Card& card, NumberColumns columns, std::string_view what,
                                              Interval range);
    [[nodiscard]] std::optional<int> count(std::string_view text, std::string_view what);

    /// The events that hold something. Throws `Error` if there is none because of bad lines.
    [[nodiscard]] Contents finish(std::vector<Event> events);

private:
    std::optional<double> within(std::optional<double> number, std::string_view text, std::string_view what,
                                 Interval range);

    Source& source_;
    std::size_t lineNumber_ = 0;
    std::size_t warnings_ = 0;
};

/// Throws `Error` for a blank or bad field.
[[nodiscard]] double requiredNumber(const Card& card, NumberColumns columns, std::string_view what);
/// `2020/01/31`. Throws `Error`.
[[nodiscard]] CivilTime slashedDate(std::string_view text);
/// `hh:mm:ss.s` on that day, where the seconds may be 60. Throws `Error`.
[[nodiscard]] Time timeOnDay(CivilTime day, std::string_view clock);

/// Puts the longer axis first. Without a direction it is the circle around the ellipse.
[[nodiscard]] std::optional<ErrorEllipse>
ellipseOfAxes(std::optional<double> majorKm, std::optional<double> minorKm, std::optional<double> azimuthDeg);

} // namespace hodos

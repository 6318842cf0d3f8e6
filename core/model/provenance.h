#pragma once

#include "core/model/time.h"

#include <memory>
#include <optional>
#include <string>

namespace hodos {

/// How far an analyst has gone with a result. A rejected one is kept, and not used.
enum class EvaluationStatus : std::uint8_t { Preliminary, Confirmed, Reviewed, Final, Rejected };

struct CreationInfo {
    std::string agency;
    std::string author;
    std::optional<Time> time;

    bool operator==(const CreationInfo&) const = default;
};

/// The QuakeML element that an object was read from, less the objects inside it. An export starts from it and
/// changes only what differs, so that values which Hodos has no field for come through. Copies share the
/// text.
class CarriedXml {
public:
    CarriedXml() = default;
    explicit CarriedXml(std::string text)
        : text_(text.empty() ? nullptr : std::make_shared<const std::string>(std::move(text))) {}

    [[nodiscard]] std::string_view text() const {
        return text_ ? std::string_view(*text_) : std::string_view();
    }
    [[nodiscard]] bool empty() const { return text_ == nullptr; }
    bool operator==(const CarriedXml& other) const { return text_ == other.text_ || text() == other.text(); }

private:
    std::shared_ptr<const std::string> text_;
};

/// What QuakeML tells of every origin, magnitude, amplitude and mechanism.
struct Provenance {
    /// Unique within its event, and never changed: a file's publicID, or else one from `identify`.
    std::string id;
    CreationInfo creation;
    std::string comment;
    CarriedXml carried;

    bool operator==(const Provenance&) const = default;
};

} // namespace hodos

#pragma once

#include "core/rays/phase.h"
#include "core/support/text.h"

#include <string>
#include <string_view>

namespace hodos {

/// A cursor over a phase name, shared by the flat and the spherical grammar.
class NameReader {
public:
    explicit NameReader(std::string_view name) : rest_(name) {}

    [[nodiscard]] bool atEnd() const { return rest_.empty(); }
    /// Whether the character `ahead` places on is one of `letters`.
    [[nodiscard]] bool sees(std::string_view letters, std::size_t ahead = 0) const {
        return ahead < rest_.size() && letters.find(rest_[ahead]) != std::string_view::npos;
    }
    [[nodiscard]] bool seesDepth() const { return sees("0123456789"); }

    char take() {
        const char letter = rest_.front();
        rest_.remove_prefix(1);
        return letter;
    }
    bool take(std::string_view text) {
        const bool found = rest_.starts_with(text);
        rest_.remove_prefix(found ? text.size() : 0);
        return found;
    }
    /// One of `letters`, or else a `PhaseNameError` that says `expected` belongs here.
    char takeOneOf(std::string_view letters, std::string_view expected) {
        if (!sees(letters)) {
            fail(expected);
        }
        return take();
    }
    double takeDepthKm() {
        const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789."));
        const auto depthKm = parseNumber(digits);
        if (!depthKm) {
            fail("a depth in km");
        }
        rest_.remove_prefix(digits.size());
        return *depthKm;
    }

private:
    [[noreturn]] void fail(std::string_view expected) const {
        throw PhaseNameError("expected " + std::string(expected) +
                             (atEnd() ? " at its end" : " at '" + std::string(rest_) + "'"));
    }

    std::string_view rest_;
};

} // namespace hodos

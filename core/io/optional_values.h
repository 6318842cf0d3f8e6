#pragma once

#include "core/io/source.h"

namespace hodos {

/// Reads the values that a line can do without, so that a bad one costs only itself.
class OptionalValues {
public:
    explicit OptionalValues(Source& source) : source_(source) {}

    /// The line that warnings name, from 1.
    void setLine(std::size_t line) { line_ = line; }

    /// What `read` returns. If it throws `Error`, an empty value and a warning.
    template <class Read>
    auto operator()(const Read& read) -> decltype(read()) {
        try {
            return read();
        } catch (const Error& error) {
            warn(error);
            return {};
        }
    }

private:
    void warn(const Error& error) {
        constexpr std::size_t mostListed = 20;
        if (++dropped_ <= mostListed) {
            source_.warn(linePlace(line_), std::string(error.what()) + "; only that value is dropped");
        } else if (dropped_ == mostListed + 1) {
            source_.warn(linePlace(line_), "more bad values are dropped from here on, and not listed");
        }
    }

    Source& source_;
    std::size_t line_ = 0;
    std::size_t dropped_ = 0;
};

} // namespace hodos

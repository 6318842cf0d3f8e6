#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace hodos::test {

/// One parser, with what is done to its results. It may refuse its input with an `Error`, and with nothing
/// else.
struct FuzzTarget {
    std::string name;
    std::function<void(std::string_view bytes)> parse;
    /// Inputs that it accepts, for a fuzzer to start from.
    std::vector<std::string> seeds;

    /// False if it refuses.
    [[nodiscard]] bool accepts(std::string_view bytes) const;
};

/// One for each format of `allFormats`, and one for each other parser.
[[nodiscard]] std::vector<FuzzTarget> fuzzTargets();

} // namespace hodos::test

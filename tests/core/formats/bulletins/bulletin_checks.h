#pragma once

#include "tests/fuzz/bulletin_samples.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

namespace hodos::test {

/// With the first `from` replaced, which must be there.
inline std::string varied(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

inline Event onlyEventOf(const std::string& text) {
    const Opened opened = openBytes(text);
    EXPECT_EQ(opened.dataset.events.size(), 1U) << opened.messages;
    return opened.dataset.events.at(0);
}

} // namespace hodos::test

// The door for libFuzzer: hodos_fuzz --target=NAME CORPUS_FOLDER [libFuzzer's flags]. Without a target it
// lists them.

#include "core/io/file.h"
#include "tests/fuzz/targets.h"

#include <algorithm>
#include <iostream>

namespace {

hodos::test::FuzzTarget chosen;

} // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's own signatures.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
    const std::vector<std::string> words(*arguments, *arguments + *count);
    const std::vector<hodos::test::FuzzTarget> targets = hodos::test::fuzzTargets();
    for (const hodos::test::FuzzTarget& target : targets) {
        if (words.size() > 1 && words[1] == "--target=" + target.name) {
            chosen = target;
        }
    }
    if (!chosen.parse) {
        std::ranges::for_each(targets, [](const auto& target) { std::cout << target.name << '\n'; });
        std::exit(words.size() > 1 ? 2 : 0);
    }
    for (std::size_t i = 0;
         words.size() > 2 && std::filesystem::is_directory(words[2]) && i < chosen.seeds.size(); ++i) {
        hodos::replaceFile(std::filesystem::path(words[2]) / std::to_string(i), chosen.seeds[i]);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    std::ignore = chosen.accepts({reinterpret_cast<const char*>(bytes), count});
    return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)

#pragma once

#include "core/formats/formats.h"
#include "tests/fuzz/station_samples.h"
#include "tests/support/expect.h"

// What the tests of station files share.
namespace hodos::test {

/// One file as its format reads it.
struct StationFile {
    explicit StationFile(const std::filesystem::path& path) { read(path); }
    explicit StationFile(const std::string& bytes, const std::string& name = "file") {
        ScratchFolder folder;
        read(folder.write(name, bytes));
    }

    /// Throws if there is none.
    [[nodiscard]] ChannelEpoch epoch(const std::string& id = "XX.STA..HHZ") const {
        const auto found = std::ranges::find_if(
            contents.epochs, [&](const ChannelEpoch& each) { return each.id.text() == id; });
        return contents.epochs.at(static_cast<std::size_t>(found - contents.epochs.begin()));
    }

    const Format* format = nullptr;
    Contents contents;
    std::string messages;

private:
    void read(const std::filesystem::path& path) {
        Source source(path);
        format = formatOf(source);
        contents = format != nullptr ? readAs(*format, source) : Contents();
        for (const Diagnostic& each : source.diagnostics()) {
            messages += describe(each) + '\n';
        }
    }
};

/// A line for each problem, after its severity.
inline std::string problemsOf(const ChannelEpoch& epoch) {
    constexpr std::array names{"note", "warning", "error"};
    std::string text;
    for (const ChannelProblem& problem : epoch.problems) {
        text += fmt::format("{}: {}\n", names.at(static_cast<std::size_t>(problem.severity)), problem.text);
    }
    return text;
}

/// With the first of each text replaced. Throws if one is not there.
inline std::string edited(std::string text, const std::vector<std::pair<std::string, std::string>>& edits) {
    for (const auto& [from, to] : edits) {
        text.replace(text.find(from), from.size(), to);
    }
    return text;
}

/// The samples' response in closed form, in counts per m/s.
inline Complex sampleResponseAt(double frequencyHz) {
    const Complex s(0, turn * frequencyHz);
    return 0.99825e8 * s * s / (s * s + 6.0 * s + 25.0) * (1 + std::cos(turn * frequencyHz / 200)) / 2.0;
}

inline void expectSampleResponse(const ChannelEpoch& epoch, double factor = 1) {
    ASSERT_TRUE(epoch.response) << problemsOf(epoch);
    for (const double hertz : {0.1, 0.8, 10.0, 40.0}) {
        EXPECT_LT(std::abs(epoch.response->countsPerVelocity(hertz) / sampleResponseAt(hertz) / factor - 1.0),
                  1e-3)
            << hertz << " Hz; " << problemsOf(epoch);
    }
}

} // namespace hodos::test

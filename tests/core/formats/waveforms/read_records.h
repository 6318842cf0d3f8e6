#pragma once

#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/record_samples.h"
#include "tests/support/records.h"

namespace hodos::test {

/// One file as its format's reader gives it: in the file's order, with nothing joined.
struct ReadRecords {
    explicit ReadRecords(const std::string& bytes) {
        Source source(folder.write("file", bytes));
        Diagnostics diagnostics;
        try {
            format = formatOf(source);
            contents = format != nullptr ? readAs(*format, source) : throw Error("not recognised");
            diagnostics = source.diagnostics();
        } catch (const Error& error) {
            diagnostics = {failureOf("file", error, Severity::Error)};
        }
        for (const Segment& segment : contents.segments) {
            traces.push_back(decodeSegment(segment, diagnostics));
        }
        for (const Diagnostic& diagnostic : diagnostics) {
            messages += describe(diagnostic) + '\n';
            warnings += diagnostic.severity != Severity::Note ? describe(diagnostic) + '\n' : "";
        }
    }

    /// The header of a segment's last chunk.
    [[nodiscard]] std::map<std::string, std::string> header(std::size_t segment = 0) const {
        const Chunk& chunk = contents.segments.at(segment).chunks.back();
        Source source(*chunk.file);
        const HeaderFields fields = format->header(source, chunk);
        return {fields.begin(), fields.end()};
    }
    [[nodiscard]] std::string start(std::size_t trace = 0) const {
        return isoText(traces.at(trace).grid().start);
    }
    [[nodiscard]] std::vector<double> values(std::size_t trace = 0) const {
        return traces.at(trace).values();
    }

    ScratchFolder folder;
    const Format* format = nullptr;
    Contents contents;
    std::vector<Trace> traces;
    std::string messages;
    std::string warnings; ///< And errors.
};

inline std::vector<double> asDoubles(const std::vector<std::int32_t>& samples) {
    return {samples.begin(), samples.end()};
}

inline std::vector<std::int32_t> randomCounts(Dice& dice, std::size_t count, double largest) {
    std::vector<std::int32_t> samples(count);
    std::generate(samples.begin(), samples.end(),
                  [&] { return static_cast<std::int32_t>(dice.between(-largest, largest)); });
    return samples;
}

inline std::string withReplaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

} // namespace hodos::test

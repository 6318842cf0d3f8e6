#include "core/io/source.h"

#include "core/io/text_encoding.h"

namespace hodos {

Source::Source(const std::filesystem::path& path)
    : file_(path), path_(std::make_shared<const std::filesystem::path>(path)),
      head_(file_.read(0, std::min<std::uint64_t>(file_.size(), 32'768))) {}

std::string_view Source::headAsText() const {
    if (!headText_) {
        // Most files are binary, and their first bytes show it.
        constexpr std::size_t firstBytes = 512;
        const bool isBinary =
            decodeText(std::string_view(head_).substr(0, firstBytes)).utf8.find('\0') < firstBytes / 4;
        headText_ = isBinary ? "" : decodeText(head_).utf8;
        if (headText_->find('\0') < 1024) {
            headText_->clear();
        }
    }
    return *headText_;
}

std::string Source::readText() {
    DecodedText decoded = decodeText(file_.readAll(largestTextGiB));
    if (decoded.assumedWestern) {
        note("", "not UTF-8, so read as Latin-1 (Windows-1252); save it as UTF-8 if names look wrong");
    }
    return std::move(decoded.utf8);
}

void Source::readEach(std::size_t count, const std::function<std::string(std::size_t)>& placeOf,
                      const std::function<void(std::size_t)>& read) {
    constexpr std::size_t mostListed = 20;
    std::vector<PlacedError> failures;
    std::size_t failed = 0;
    for (std::size_t i = 0; i < count; ++i) {
        try {
            read(i);
        } catch (const Error& error) {
            if (++failed <= mostListed) {
                failures.emplace_back(placeOf(i), error.what());
            }
        }
    }
    if (failed > 0 && failed == count) {
        throw PlacedError(failures.front().place(), failures.front().what());
    }
    for (const PlacedError& failure : failures) {
        warn(failure.place(), std::string(failure.what()) + "; left out");
    }
    if (failed > mostListed) {
        warn("", std::to_string(failed - mostListed) + " more entries could not be read and were left out");
    }
}

void Source::add(Severity severity, std::string place, std::string cause) {
    diagnostics_.push_back({severity, path_->string(), std::move(place), std::move(cause)});
}

Diagnostic failureOf(const std::filesystem::path& file, const Error& error, Severity severity) {
    const auto* placed = dynamic_cast<const PlacedError*>(&error);
    return {severity, file.string(), placed ? placed->place() : "", error.what()};
}

} // namespace hodos

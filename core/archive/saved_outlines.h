#pragma once

#include "core/archive/slice.h"
#include "core/signal/envelope.h"

#include <atomic>
#include <filesystem>

namespace hodos {

/// The outlines of long records, kept in a folder so that they are drawn again without being decoded. It is
/// only a cache: whatever goes wrong with it costs time and nothing else. Thread-safe.
class SavedOutlines {
public:
    static constexpr std::uintmax_t usualMostBytes = std::uintmax_t{1} << 30;

    /// An empty `folder` keeps nothing.
    explicit SavedOutlines(std::filesystem::path folder, std::uintmax_t mostBytes = usualMostBytes)
        : folder_(std::move(folder)), mostBytes_(mostBytes) {}

    /// It changes with the slice's files, so take it before reading them. Empty for a slice that is not kept:
    /// a fine or a derived one.
    [[nodiscard]] std::string keyOf(const Slice& slice, const Recipe& recipe) const;
    [[nodiscard]] std::optional<Envelope> find(const std::string& key, const Slice& slice) const;
    void add(const std::string& key, const Envelope& outline);
    /// If any were added, removes those that have been unused for longest, until the rest fit.
    void trim();

private:
    std::filesystem::path folder_;
    std::uintmax_t mostBytes_;
    std::atomic<bool> hasGrown_ = false;
};

} // namespace hodos

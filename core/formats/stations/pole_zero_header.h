#pragma once

#include "core/model/inventory.h"

#include <span>

// What the comments and the name of a SAC pole-zero file say of its channel.
namespace hodos {

/// Lines such as `* Network (KNETWK): IU` and `* NETWORK IU`, by their first word in lower case.
class PoleZeroHeader {
public:
    /// The first line with a word counts.
    void addComment(std::string_view comment);
    void merge(PoleZeroHeader later) { fields_.merge(later.fields_); }

    /// That of the first of these words that has a line; empty if none has.
    [[nodiscard]] std::string text(std::initializer_list<const char*> keys) const;
    /// The number that the text starts with, unless it is SAC's -12345.
    [[nodiscard]] std::optional<double> number(std::initializer_list<const char*> keys) const;
    /// What stands between the word and its colon, in capitals.
    [[nodiscard]] std::string label(const char* key) const;

private:
    struct Field {
        std::string label;
        std::string text;
    };
    std::map<std::string, Field> fields_;
};

/// For a file without a header: the channel of the SAC file that it is named after, or the one that its name
/// spells.
[[nodiscard]] std::optional<ChannelId> channelByName(const std::filesystem::path& path);

/// Sets each epoch's azimuth and dip from its header. Some writers mean SEED's dip by `DIP`, and others SAC's
/// angle from up, so a sensor's channels are judged together.
void setOrientations(std::span<ChannelEpoch> epochs, std::span<const PoleZeroHeader> headers);

} // namespace hodos

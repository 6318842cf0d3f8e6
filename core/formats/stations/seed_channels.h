#pragma once

#include "core/formats/stations/seed_response.h"
#include "core/io/source.h"

namespace hodos {

/// Turns a run of station, channel and response blockettes into epochs, for RESP and SEED alike.
class SeedChannels {
public:
    explicit SeedChannels(Source& source) : source_(source) {}

    // These throw `Error`. What follows a station or a channel that could not be read is left out.
    void readStation(BlocketteFields& fields);
    /// `instruments` are the names of the volume's abbreviations, by key.
    void readChannel(BlocketteFields& fields, const std::map<int, std::string>& instruments = {});
    /// For a response that names no channel.
    void beginNameless();

    void add(const ResponseBlockette& blockette);

    /// Warns, and refuses the response being read.
    void reportFault(const std::string& place, const std::string& cause);
    /// Warns that a part of the file is lost. The response being read is refused unless it is whole, and no
    /// more is added to it.
    void reportLoss(const std::string& place, const std::string& cause);
    /// After a loss that may have held the start of another station.
    void forgetStation();

    /// A file that is cut between two blockettes shows it only by a last response that does not end.
    void checkLastResponse(const std::string& place);
    [[nodiscard]] std::vector<ChannelEpoch> take();

private:
    void endChannel();
    void warn(const std::string& place, const std::string& cause);

    Source& source_;
    std::vector<ChannelEpoch> epochs_;
    std::optional<ChannelEpoch> station_;
    std::optional<ChannelEpoch> channel_;
    std::string signalUnit_;
    SeedStages stages_;
    bool anyClosed_ = false; ///< Whether this writer ends responses with their overall sensitivity.
    std::size_t warnings_ = 0;
};

} // namespace hodos

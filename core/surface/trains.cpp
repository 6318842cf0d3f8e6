#include "core/surface/trains.h"

#include "core/archive/dataset.h"
#include "core/formats/waveforms/sac/sac_writer.h"
#include "core/io/file.h"
#include "core/records/mseed_library.h"
#include "core/support/text.h"

namespace hodos {

std::vector<Train> trainsOf(const Array& array, const Wavefront& front, double taperedShare) {
    std::vector<Train> trains;
    for (std::size_t i = 0; i < front.stations.size(); ++i) {
        if (const StationMisfit& fit = front.stations[i]; fit.used) {
            trains.push_back(
                {&array.stations[i], fit.moveoutS,
                 windowedTrain(array, array.stations[i],
                               {front.windowS.low + fit.moveoutS, front.windowS.high + fit.moveoutS},
                               taperedShare)});
        }
    }
    return trains;
}

void saveTrains(const std::filesystem::path& path, std::span<const Train> trains,
                const std::optional<Hypocentre>& origin, const Archive& archive) {
    const bool asSac = lowercase(path.extension().string()) == ".sac";
    std::map<std::filesystem::path, std::string> files;
    for (const Train& train : trains) {
        std::string id = train.station->record.channels.back().text();
        std::replace_if(
            id.begin(), id.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '.'; }, '_');
        const std::filesystem::path own =
            asSac ? std::filesystem::path(path).replace_extension('.' + id + ".sac") : path;
        refuseToExportOver(archive, own);
        const SacDescription description{train.station->record.site,
                                         origin ? std::optional(Origin{*origin}) : std::nullopt};
        Diagnostics noneWithoutPicks;
        files[own] += asSac ? packSac(train.trace, description, noneWithoutPicks) : packMseed2(train.trace);
    }
    for (const auto& [name, bytes] : files) {
        replaceFile(name, bytes);
    }
}

} // namespace hodos

#include "app/network/record_download.h"

#include "app/network/reply_reader.h"
#include "core/fetch/fetch_folder.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <fmt/core.h>

#include <atomic>
#include <future>

namespace hodos {

namespace {

/// One sensor's records, and then the responses of those channels that have any.
class SensorDownload {
public:
    SensorDownload(HttpClient& client, FetchFolder& folder, const OfferedStation& station,
                   const OfferedSensor& sensor)
        : client_(client), folder_(folder),
          sensor_(sensor), outcome_{sensor.id, station.path.distance.km, station.span,
                                    sensor.holders.front().name} {}

    [[nodiscard]] SensorOutcome run(std::vector<std::filesystem::path>& files) {
        for (const Holder& holder : sensor_.holders) {
            const std::size_t bytesBefore = outcome_.newBytes;
            askInParts(folder_.missingRecords(sensor_.channels, outcome_.span), holder, recordFailures_,
                       &SensorDownload::takeRecords);
            outcome_.centre = outcome_.newBytes > bytesBefore ? holder.name : outcome_.centre;
        }
        for (const Holder& holder : sensor_.holders) {
            askInParts(missingResponses(), holder, responseFailures_, &SensorDownload::takeResponses);
        }
        // Coordinates and directions are worth having even so.
        if (std::set<std::string> untold; !responseFailures_.empty()) {
            askInParts(missingResponses(), sensor_.holders.front(), untold, &SensorDownload::takeChannels);
        }
        std::ranges::move(files_, std::back_inserter(files));
        describe();
        return outcome_;
    }

private:
    using Take = void (SensorDownload::*)(const std::vector<Selection>&, const Holder&);

    [[nodiscard]] std::vector<Selection> missingResponses() const {
        return folder_.missingResponses(sensor_.channels, outcome_.span);
    }

    /// False if even the smallest part was too much, so that the rest need not be tried.
    bool askInParts(const std::vector<Selection>& whole, const Holder& holder,
                    std::set<std::string>& failures, Take take) {
        std::vector<std::vector<Selection>> waiting{whole};
        while (!waiting.empty()) {
            const std::vector<Selection> selections = std::move(waiting.back());
            waiting.pop_back();
            try {
                if (!selections.empty()) {
                    (this->*take)(selections, holder);
                }
            } catch (const FetchError& error) {
                if (const auto halves = error.asksForLess() ? halved(selections) : std::nullopt) {
                    waiting.insert(waiting.end(), halves->rbegin(), halves->rend());
                    continue;
                }
                failures.insert(holder.name + ": " + error.what());
                if (error.asksForLess()) {
                    return false;
                }
            } catch (const Error& error) {
                failures.insert(error.what());
            }
        }
        return true;
    }

    void keep(const std::optional<std::filesystem::path>& file, const QByteArray& body) {
        if (file) {
            files_.push_back(*file);
            outcome_.newBytes += static_cast<std::size_t>(body.size());
        }
    }

    void takeRecords(const std::vector<Selection>& selections, const Holder& holder) {
        const QByteArray body = client_.askForRecords(holder.dataUrl, postBody({}, selections));
        keep(folder_.keepRecords({body.data(), static_cast<std::size_t>(body.size())},
                                 readReply(body, {&miniSeedFormat}, "", toldOnOpening_), selections),
             body);
    }

    void takeMetadata(const std::vector<Selection>& selections, const Holder& holder, const char* level) {
        const QByteArray body = client_.send(
            {toQt(holder.stationUrl), QByteArray::fromStdString(postBody({{"level", level}}, selections))});
        keep(folder_.keepStations(body.toStdString(),
                                  readReply(body, {&stationXmlFormat}, "", toldOnOpening_),
                                  selections.front()),
             body);
    }
    void takeResponses(const std::vector<Selection>& selections, const Holder& holder) {
        takeMetadata(selections, holder, "response");
    }
    void takeChannels(const std::vector<Selection>& selections, const Holder& holder) {
        takeMetadata(selections, holder, "channel");
    }

    void describe() {
        const auto because = [this](const std::set<std::string>& failures) {
            return " (" +
                   (failures.empty() ? outcome_.centre + " has none"
                                     : joined({failures.begin(), failures.end()}, "; ")) +
                   ')';
        };
        std::vector<std::string> absent;
        for (const ChannelId& channel : sensor_.channels) {
            const double share = folder_.recordedShare(channel, outcome_.span);
            outcome_.recordedShare += share / static_cast<double>(sensor_.channels.size());
            if (share <= 0) {
                absent.push_back(channel.channel);
            }
        }
        std::vector<std::string> problems;
        if (!absent.empty()) {
            problems.push_back(
                "no records" +
                (absent.size() < sensor_.channels.size() ? " of " + joined(absent, ", ") : "") +
                because(recordFailures_));
        } else if (!folder_.missingRecords(sensor_.channels, outcome_.span).empty()) {
            problems.push_back(fmt::format("no records for {:.0f}% of the time{}",
                                           std::max(1.0, 100 * (1 - outcome_.recordedShare)),
                                           because(recordFailures_)));
        }
        if (!missingResponses().empty()) {
            problems.push_back("no response" + because(responseFailures_));
        }
        outcome_.problem = joined(problems, "; ");
    }

    HttpClient& client_;
    FetchFolder& folder_;
    const OfferedSensor& sensor_;
    SensorOutcome outcome_;
    std::vector<std::filesystem::path> files_;
    std::set<std::string> recordFailures_;
    std::set<std::string> responseFailures_;
    Diagnostics toldOnOpening_;
};

std::vector<SensorOutcome> downloadStation(HttpClient& client, FetchFolder& folder,
                                           const OfferedStation& station, const FilesLanded& landed) {
    constexpr std::size_t mostSensorsTried = 3;
    std::vector<SensorOutcome> outcomes;
    std::vector<std::filesystem::path> files;
    for (const OfferedSensor& sensor : station.sensors) {
        outcomes.push_back(SensorDownload(client, folder, station, sensor).run(files));
        if (!station.wantsEverySensor &&
            (outcomes.back().recordedShare > 0 || outcomes.size() == mostSensorsTried)) {
            break;
        }
    }
    if (!files.empty() && landed) {
        landed(files);
    }
    return outcomes;
}

} // namespace

std::vector<SensorOutcome> downloadRecords(HttpClient& client, const std::vector<OfferedStation>& stations,
                                           const std::filesystem::path& folder, const TaskControl& control,
                                           const FilesLanded& landed) {
    struct Queue {
        std::vector<std::size_t> stations;
        std::atomic<std::size_t> next = 0;
    };
    // Each centre has threads of its own, so that a slow one holds up no other.
    std::map<std::string, Queue> queues;
    for (std::size_t i = 0; i < stations.size(); ++i) {
        if (stations[i].isChosen) {
            queues[stations[i].sensors.front().holders.front().dataUrl].stations.push_back(i);
        }
    }
    FetchFolder held(folder);
    const auto total = static_cast<std::size_t>(std::ranges::count_if(stations, &OfferedStation::isChosen));
    std::atomic<std::size_t> done = 0;
    std::vector<std::vector<SensorOutcome>> byStation(stations.size());
    const auto work = [&](Queue& queue) {
        for (std::size_t turn = queue.next++; turn < queue.stations.size() && !control.stop.stop_requested();
             turn = queue.next++) {
            const std::size_t i = queue.stations[turn];
            byStation[i] = downloadStation(client, held, stations[i], landed);
            if (control.progress) {
                control.progress(++done, total);
            }
        }
    };
    std::vector<std::future<void>> workers;
    for (auto& [url, queue] : queues) {
        for (int i = 0; i < client.centreAt(toQt(url)).mostConnections; ++i) {
            workers.push_back(std::async(std::launch::async, work, std::ref(queue)));
        }
    }
    std::ranges::for_each(workers, &std::future<void>::get);
    std::vector<SensorOutcome> outcomes;
    for (std::vector<SensorOutcome>& own : byStation) {
        std::ranges::move(own, std::back_inserter(outcomes));
    }
    return outcomes;
}

Diagnostics downloadSummary(const std::vector<SensorOutcome>& outcomes, const std::filesystem::path& folder) {
    Diagnostics summary;
    std::set<std::string> asked;
    std::set<std::string> recorded;
    double bytes = 0;
    for (const SensorOutcome& outcome : outcomes) {
        if (!outcome.problem.empty()) {
            summary.push_back({Severity::Warning, outcome.id.text(), "", outcome.problem});
        }
        asked.insert(outcome.id.stationText());
        if (outcome.recordedShare > 0) {
            recorded.insert(outcome.id.stationText());
        }
        bytes += static_cast<double>(outcome.newBytes);
    }
    summary.push_back({Severity::Note, folder.string(), "",
                       fmt::format("it holds records of {} of the {} asked for; {}", recorded.size(),
                                   counted(asked.size(), "station"),
                                   bytes > 0 ? sizeText(bytes) + " are new" : "nothing is new")});
    return summary;
}

} // namespace hodos

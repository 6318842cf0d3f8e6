#include "core/formats/waveforms/sac/sac_writer.h"

#include "core/formats/waveforms/sac/sac_markers.h"
#include "core/model/wave.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace hodos {

namespace {

class SacPacker {
public:
    using Real = SacHeader::Real;
    using Integer = SacHeader::Integer;
    using Text = SacHeader::Text;

    SacPacker(const Trace& trace, Diagnostics& diagnostics)
        : trace_(trace), diagnostics_(diagnostics),
          // The reference time holds only milliseconds.
          reference_(trace.grid().start.rounded(3)),
          bytes_(SacHeader::byteSize + sizeof(float) * trace.grid().count, ' ') {
        for (std::size_t word = 0; word < SacHeader::byteSize / 4; ++word) {
            if (word < SacHeader::realWords) {
                putReal(word, std::nullopt);
            } else if (word < SacHeader::numberWords) {
                put(word, word < static_cast<std::size_t>(Integer::Leven) ? SacHeader::undefined : 0);
            } else if (word % 2 == 0 && 4 * word != static_cast<std::size_t>(Text::Kevnm) + 8) {
                bytes_.replace(4 * word, 6, "-12345");
            }
        }
    }

    void putTimes() {
        const SampleGrid& grid = trace_.grid();
        const CivilTime civil = reference_.civil();
        const auto dayOfYear =
            static_cast<int>(reference_.secondsSince(Time::fromCivil({civil.year}).value_or(reference_)) /
                             86'400) +
            1;
        for (const auto& [word, value] : {std::pair(Integer::Nzyear, civil.year),
                                          {Integer::Nzjday, dayOfYear},
                                          {Integer::Nzhour, civil.hour},
                                          {Integer::Nzmin, civil.minute},
                                          {Integer::Nzsec, civil.second},
                                          {Integer::Nzmsec, static_cast<int>(civil.nanosecond / 1'000'000)},
                                          {Integer::Nvhdr, 6},
                                          {Integer::Npts, static_cast<int>(grid.count)},
                                          {Integer::Iftype, 1},
                                          {Integer::Iztype, SacHeader::Ib},
                                          {Integer::Leven, 1},
                                          {Integer::Lovrok, 1}}) {
            put(word, value);
        }
        putReal(Real::Delta, 1 / grid.rateHz);
        putReal(Real::B, grid.start.secondsSince(reference_));
        putReal(Real::E, grid.span().end.secondsSince(reference_));
    }

    void putSensor(const SacDescription& description) {
        const ChannelId& id = trace_.id();
        putText(Text::Knetwk, id.network);
        putText(Text::Kstnm, id.station);
        putText(Text::Khole, id.location);
        putText(Text::Kcmpnm, id.channel);
        putText(Text::Kinst, description.sensorModel);
        putText(Text::Kuser1, description.isProcessed ? std::string(SacHeader::processedMark) : "");
        putText(Text::Kuser0, description.unit == "m/s²" ? "m/s**2" : description.unit);
        const bool isMotion =
            description.units >= Units::Kind::Displacement && description.units <= Units::Kind::Acceleration;
        put(Integer::Idep, isMotion ? SacHeader::Idisp + static_cast<int>(description.units) -
                                          static_cast<int>(Units::Kind::Displacement)
                                    : int{SacHeader::Iunkn});
        putReal(Real::Cmpaz,
                description.azimuthDeg ? std::optional(compassDeg(*description.azimuthDeg)) : std::nullopt);
        putReal(Real::Cmpinc, description.dipDeg ? std::optional(*description.dipDeg + 90) : std::nullopt);
        if (const auto& site = description.site; site && !site->onGrid) {
            putReal(Real::Stla, site->position.latitudeDeg);
            putReal(Real::Stlo, site->position.longitudeDeg);
            putReal(Real::Stel, site->elevationM);
            putReal(Real::Stdp, site->depthM);
        }
    }

    void putEvent(const SacDescription& description) {
        putText(Text::Kevnm, description.eventId.size() <= eventNameWidth ? description.eventId : "");
        putReal(Real::Mag, description.magnitude);
        if (!description.origin) {
            return;
        }
        const Origin& origin = *description.origin;
        putReal(Real::O, origin.time ? std::optional(origin.time->secondsSince(reference_)) : std::nullopt);
        const auto path = description.site ? origin.pathTo(*description.site) : std::nullopt;
        putReal(Real::Dist, path ? std::optional(path->distance.km) : std::nullopt);
        if (origin.isOnGrid()) {
            return;
        }
        putReal(Real::Evla, origin.epicentre.latitudeDeg);
        putReal(Real::Evlo, origin.epicentre.longitudeDeg);
        putReal(Real::Evdp, origin.depthKm);
        if (path) {
            putReal(Real::Gcarc, path->distance.deg);
            putReal(Real::Az, path->azimuthDeg);
            putReal(Real::Baz, path->backAzimuthDeg);
        }
    }

    void putPicks(std::vector<Pick> picks) {
        constexpr double worthTellingS = 1e-3;
        std::ranges::stable_sort(picks, {}, &Pick::time);
        const auto firstP =
            std::ranges::find_if(picks, [](const Pick& pick) { return arrivingWave(pick.phase) == Wave::P; });
        std::size_t marker = 0;
        for (auto pick = picks.begin(); pick != picks.end(); ++pick) {
            const auto label = sacLabelOf(*pick);
            const bool isFirstP = pick == firstP;
            if (!label || (!isFirstP && marker == SacHeader::markerCount)) {
                warn(fmt::format("a SAC header holds 11 picks with names of 8 characters, so {} is left out",
                                 pick->phase));
                continue;
            }
            const double seconds = pick->time.secondsSince(reference_);
            if (std::abs(static_cast<float>(seconds) - seconds) > worthTellingS) {
                warn("in a record this long, a SAC header rounds picks by more than a millisecond; cut it "
                     "shorter");
            }
            putReal(isFirstP ? static_cast<std::size_t>(Real::A)
                             : static_cast<std::size_t>(Real::T0) + marker,
                    seconds);
            putText(isFirstP ? Text::Ka : Text::Kt0, *label, isFirstP ? 0 : marker++);
        }
    }

    [[nodiscard]] std::string takeWithSamples() {
        const std::size_t count = trace_.grid().count;
        const bool areCounts = std::holds_alternative<BulkVector<std::int32_t>>(trace_.samples());
        double sum = 0;
        bool rounds = false;
        for (std::size_t i = 0; i < count; ++i) {
            const double value = trace_.value(i);
            putReal(SacHeader::byteSize / 4 + i, value);
            sum += value;
            rounds = rounds || (areCounts && static_cast<float>(value) != value);
        }
        if (rounds) {
            warn("SAC's samples have 24 bits, so the largest counts are rounded; miniSEED keeps them");
        }
        const Interval range = trace_.extremes({0, count});
        putReal(Real::Depmin, range.low);
        putReal(Real::Depmax, range.high);
        putReal(Real::Depmen, sum / static_cast<double>(count));
        return std::move(bytes_);
    }

private:
    static constexpr std::size_t eventNameWidth = 16;

    template <class Word, class Value>
    void put(Word word, Value value) {
        static_assert(sizeof value == 4);
        std::memcpy(&bytes_[4 * static_cast<std::size_t>(word)], &value, sizeof value);
    }

    template <class Word>
    void putReal(Word word, std::optional<double> value) {
        put(word, static_cast<float>(value.value_or(SacHeader::undefined)));
    }

    void putText(Text field, std::string text, std::size_t after = 0) {
        if (!text.empty()) {
            text.resize(field == Text::Kevnm ? eventNameWidth : 8, ' ');
            bytes_.replace(static_cast<std::size_t>(field) + 8 * after, text.size(), text);
        }
    }

    void warn(const std::string& cause) {
        diagnostics_.push_back({Severity::Warning, trace_.id().text(), "", cause});
    }

    const Trace& trace_;
    Diagnostics& diagnostics_;
    Time reference_;
    std::string bytes_;
};

} // namespace

std::string packSac(const Trace& trace, const SacDescription& description, Diagnostics& diagnostics) {
    SacPacker packer(trace, diagnostics);
    packer.putTimes();
    packer.putSensor(description);
    packer.putEvent(description);
    packer.putPicks(description.picks);
    return packer.takeWithSamples();
}

} // namespace hodos

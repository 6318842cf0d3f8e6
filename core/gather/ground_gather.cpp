#include "core/gather/ground_gather.h"

#include "core/support/linear_algebra.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// Up, north, east.
using Direction = std::array<double, 3>;

Direction directionOf(double azimuthDeg, double dipDeg) {
    return {-std::sin(radians(dipDeg)), std::cos(radians(dipDeg)) * std::cos(radians(azimuthDeg)),
            std::cos(radians(dipDeg)) * std::sin(radians(azimuthDeg))};
}

/// From the metadata, or else from the channel's last letter. Throws `Error`.
Direction axisOf(const Segment& segment, const Inventory& inventory, const std::optional<Separation>& path) {
    const char letter = uppercase(" " + segment.id.channel).back();
    std::map<char, double> azimuthsDeg{{'N', 0}, {'E', 90}};
    if (path) {
        azimuthsDeg.insert({{'R', path->backAzimuthDeg + 180}, {'T', path->backAzimuthDeg + 270}});
    }
    const ChannelEpoch* epoch = inventory.orientationOf(segment.id, segment.grid.span());
    const double dipDeg =
        epoch && epoch->dipDeg ? *epoch->dipDeg : -90.0 * static_cast<double>(letter == 'Z');
    if (epoch && epoch->azimuthDeg) {
        return directionOf(*epoch->azimuthDeg, dipDeg);
    }
    if (std::abs(dipDeg) != 90 && !azimuthsDeg.contains(letter)) {
        throw Error("nothing gives the azimuth of " + segment.id.channel);
    }
    return directionOf(azimuthsDeg[letter], dipDeg);
}

/// Throws `Error`, naming what is missing.
std::array<const Recording*, 3> threeOf(const SensorRecord& sensor) {
    if (sensor.channels.size() == 3) {
        return {sensor.channels.data(), &sensor.channels[1], &sensor.channels[2]};
    }
    const std::array three{sensor.channel(Component::Vertical), sensor.channel(Component::NorthOrRadial),
                           sensor.channel(Component::EastOrTransverse)};
    const std::string letters = three[1] ? three[1]->id.channel : (three[2] ? three[2]->id.channel : "N");
    const std::string_view usual = letters.ends_with('1') || letters.ends_with('2') ? "Z12" : "ZNE";
    std::vector<std::string> missing;
    for (std::size_t i = 0; i < three.size(); ++i) {
        if (!three.at(i) || three.at(i)->id.component() == Component::Other) {
            missing.push_back(sensor.id.instrument +
                              (letters.ends_with('R') || letters.ends_with('T') ? "ZRT"[i] : usual[i]));
        }
    }
    if (!missing.empty()) {
        throw Error(missing.size() == three.size() ? "none of its channels is named for a direction"
                                                   : "it lacks " + joined(missing, " and "));
    }
    return three;
}

} // namespace

class GroundDeriver::SensorDeriver {
public:
    SensorDeriver(GroundDeriver& owner, const SectionContext& context, const Inventory& inventory,
                  const GroundMotion& motion, std::optional<double> wantedLowHz, Diagnostics& diagnostics)
        : owner_(owner), context_(context), inventory_(inventory), motion_(motion), wantedLowHz_(wantedLowHz),
          diagnostics_(diagnostics) {}

    void derive(SensorRecord& sensor) {
        units_ = motion_.units;
        terms_.clear();
        for (const Recording& recording : sensor.channels) {
            for (const SegmentPtr& segment : recording.segments) {
                terms_[segment] = termOf(segment);
            }
        }
        const auto lacking = std::find_if(terms_.begin(), terms_.end(),
                                          [](const auto& entry) { return !entry.second.response; });
        if (units_.kind != Units::Kind::Counts && lacking != terms_.end()) {
            fallShort(sensor, "no response",
                      "none of the files gives its response to ground motion, so it stays in counts");
            units_ = {};
            for (auto& [segment, term] : terms_) {
                term = {segment};
            }
        }
        try {
            if (motion_.rotation != Rotation::None) {
                sensor.channels = rotated(sensor);
                return;
            }
        } catch (const Error& error) {
            fallShort(sensor, "not rotated", std::string("it cannot be rotated: ") + error.what());
        }
        for (Recording& recording : sensor.channels) {
            for (SegmentPtr& segment : recording.segments) {
                segment = units_.kind == Units::Kind::Counts
                              ? segment
                              : shared({segment->id, segment->grid, {}, {0, 0}, {terms_[segment]}, units_});
            }
        }
    }

    std::multimap<ChannelId, SegmentPtr> used;

private:
    void fallShort(SensorRecord& sensor, const std::string& inBrief, const std::string& cause) {
        sensor.shortfall += (sensor.shortfall.empty() ? "" : ", ") + inBrief;
        diagnostics_.push_back({Severity::Warning, sensor.id.text(), "", cause});
    }

    ResponsePtr responseOf(const Segment& segment) {
        const auto typed =
            std::find_if(motion_.pendulums.rbegin(), motion_.pendulums.rend(),
                         [&](const auto& each) { return matchesGlob(each.first, segment.id.text()); });
        if (typed != motion_.pendulums.rend()) {
            return owner_.pendulums_
                .try_emplace(typed->second.text(), std::make_shared<const Response>(typed->second.response()))
                .first->second;
        }
        const std::vector<const ChannelEpoch*> epochs =
            inventory_.responsesOf(segment.id, segment.grid.span());
        if (epochs.empty()) {
            return nullptr;
        }
        const Response& best = *epochs.front()->response;
        const auto gainOf = [&](const Response& response) {
            return response.perMetre(segment.grid.rateHz / 20, 2)[1];
        };
        if (std::any_of(epochs.begin() + 1, epochs.end(), [&](const ChannelEpoch* other) {
                return std::abs(gainOf(*other->response) / gainOf(best) - 1.0) > 0.02;
            })) {
            diagnostics_.push_back({Severity::Warning, segment.id.text(), "",
                                    "overlapping epochs give different responses; a station file's is used "
                                    "before a pole-zero file's, and else the one read last"});
        }

        return epochs.front()->response;
    }

    Term termOf(const SegmentPtr& segment) {
        Term term{segment, 1, units_.kind == Units::Kind::Counts ? nullptr : responseOf(*segment)};
        if (term.response) {
            term.preFilter = motion_.preFilter
                                 ? *motion_.preFilter
                                 : defaultPreFilter(*term.response, segment->grid.rateHz,
                                                    segment->grid.span().seconds(), wantedLowHz_);
        }
        return term;
    }

    SegmentPtr shared(Segment segment) {
        const auto [first, end] = owner_.known_.equal_range(segment.id);
        const auto same = std::find_if(first, end, [&](const auto& known) {
            return known.second->terms == segment.terms && known.second->units == segment.units &&
                   known.second->grid.span() == segment.grid.span();
        });
        const SegmentPtr result =
            same != end ? same->second : std::make_shared<const Segment>(std::move(segment));
        return used.emplace(result->id, result)->second;
    }

    /// Throws `Error` without a back azimuth or an angle of incidence that they need.
    [[nodiscard]] std::array<std::pair<char, Direction>, 3> wantedAxes(const SensorRecord& sensor) const {
        if (motion_.rotation == Rotation::Zne) {
            return {{{'Z', directionOf(0, -90)}, {'N', directionOf(0, 0)}, {'E', directionOf(90, 0)}}};
        }
        if (!motion_.backAzimuthDeg && !sensor.path) {
            throw Error("there is no back azimuth; give an origin and its coordinates, or set one by hand");
        }
        const double backDeg = motion_.backAzimuthDeg ? *motion_.backAzimuthDeg : sensor.path->backAzimuthDeg;
        if (motion_.rotation == Rotation::Zrt) {
            return {{{'Z', directionOf(0, -90)},
                     {'R', directionOf(backDeg + 180, 0)},
                     {'T', directionOf(backDeg + 270, 0)}}};
        }
        const auto p =
            sensor.path ? context_.predictor.firstArrival("P", sensor.path->distance) : std::nullopt;
        if (!p || !p->incidenceDeg) {
            throw Error("the model gives no angle of incidence for P there");
        }
        return {{{'L', directionOf(backDeg + 180, *p->incidenceDeg - 90)},
                 {'Q', directionOf(backDeg, -*p->incidenceDeg)},
                 {'T', directionOf(backDeg + 270, 0)}}};
    }

    void addRotated(std::vector<Recording>& rotated, const SensorRecord& sensor,
                    const std::array<SegmentPtr, 3>& three) {
        // Axes closer to one plane than this would blow up the noise.
        constexpr double mostGain = 6;
        const auto [first, end] =
            three[0]->grid.indicesWithin(three[1]->grid.span().intersection(three[2]->grid.span()));
        if (first >= end) {
            return;
        }
        Matrix axes(3, 3);
        for (std::size_t i = 0; i < 9; ++i) {
            axes(i / 3, i % 3) = axisOf(*three.at(i / 3), inventory_, sensor.path).at(i % 3);
        }
        const Matrix fromGround = transposed(inverse(axes));
        if (!std::all_of(fromGround.values().begin(), fromGround.values().end(),
                         [](double value) { return std::abs(value) < mostGain; })) {
            throw Error("its metadata put its three axes nearly in one plane");
        }
        const auto wanted = wantedAxes(sensor);
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            const auto& [letter, direction] = wanted.at(i);
            rotated[i].id = {sensor.id.network, sensor.id.station, sensor.id.location,
                             sensor.id.instrument + letter};
            Segment segment{.id = rotated[i].id,
                            .grid = {three[0]->grid.timeOf(first), three[0]->grid.rateHz, end - first},
                            .units = units_};
            const std::vector<double> weights =
                fromGround * std::vector<double>(direction.begin(), direction.end());
            for (std::size_t j = 0; j < weights.size(); ++j) {
                if (std::abs(weights[j]) > 1e-12) {
                    segment.terms.emplace_back(terms_[three.at(j)]).weight = weights[j];
                }
            }
            rotated[i].segments.push_back(shared(std::move(segment)));
        }
    }

    std::vector<Recording> rotated(const SensorRecord& sensor) {
        const std::array three = threeOf(sensor);
        std::vector<Recording> result(3);
        for (const SegmentPtr& first : three[0]->segments) {
            for (const SegmentPtr& second : three[1]->segments) {
                for (std::size_t i = 0;
                     i < three[2]->segments.size() && first->grid.span().overlaps(second->grid.span()); ++i) {
                    addRotated(result, sensor, {first, second, three[2]->segments[i]});
                }
            }
        }
        if (result[0].segments.empty()) {
            throw Error("its components have no time in common");
        }
        return result;
    }

    GroundDeriver& owner_;
    const SectionContext& context_;
    const Inventory& inventory_;
    const GroundMotion& motion_;
    std::optional<double> wantedLowHz_;
    Diagnostics& diagnostics_;
    Units units_;
    std::map<SegmentPtr, Term> terms_;
};

Gather GroundDeriver::derive(const SectionContext& context, const Inventory& inventory,
                             const GroundMotion& motion, std::optional<double> wantedLowHz,
                             Diagnostics& diagnostics) {
    Gather gather = context.gather;
    if (!motion.isAsRecorded()) {
        SensorDeriver deriver(*this, context, inventory, motion, wantedLowHz, diagnostics);
        for (SensorRecord& sensor : gather.sensors) {
            deriver.derive(sensor);
        }
        known_ = std::move(deriver.used);
    }
    return gather;
}

Gather selectedFrom(Gather gather, const ChannelSelection& selection) {
    for (SensorRecord& sensor : gather.sensors) {
        std::erase_if(sensor.channels,
                      [&](const Recording& recording) { return !selection.accepts(recording.id); });
    }
    std::erase_if(gather.sensors, [](const SensorRecord& sensor) { return sensor.channels.empty(); });
    return gather;
}

} // namespace hodos

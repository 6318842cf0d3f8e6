#include "core/gather/ground_gather.h"

#include "core/gather/rotation.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace hodos {

class GroundDeriver::SensorDeriver {
public:
    SensorDeriver(GroundDeriver& owner, const SectionContext& context, const Inventory& inventory,
                  const GroundMotion& motion, std::optional<double> wantedLowHz, Diagnostics& diagnostics)
        : owner_(owner), context_(context), inventory_(inventory), motion_(motion), wantedLowHz_(wantedLowHz),
          diagnostics_(diagnostics) {}

    void derive(SensorRecord& sensor) {
        inputs_.clear();
        for (Recording& recording : sensor.channels) {
            prepare(recording);
        }
        std::vector<Recording> result;
        const bool hasAxes =
            sensor.motionChannelCount() > 0 || sensor.channels.front().component != Component::Other;
        if (motion_.rotation != Rotation::None && hasAxes) {
            try {
                result = rotated(sensor);
            } catch (const Error& error) {
                warn(sensor.id.text(), std::string("it cannot be rotated: ") + error.what());
            }
        }
        const bool isRotated = !result.empty();
        for (Recording& recording : sensor.channels) {
            const bool isAxis =
                recording.quantity == InputUnit::Quantity::Motion || recording.component != Component::Other;
            if (!isRotated || !isAxis) {
                recording.isUnrotated = isAxis && motion_.rotation != Rotation::None;
                deriveAlone(recording);
                result.push_back(std::move(recording));
            }
        }
        sensor.channels = std::move(result);
    }

    std::multimap<ChannelId, SegmentPtr> used;
    decltype(bands_) usedBands;

private:
    /// A recorded segment, with what is to be removed from it.
    struct Input {
        ChannelFacts facts;
        Term term;

        /// The sign that makes it the motion along its own axis. A response holds its own sign.
        [[nodiscard]] double axisSign() const {
            return (term.response ? facts.isReversedByAnalyst : facts.isReversed()) ? -1 : 1;
        }
    };

    void warn(const std::string& subject, const std::string& cause) {
        diagnostics_.push_back({Severity::Warning, subject, "", cause});
    }

    ResponsePtr typedResponseOf(const ChannelId& id) {
        const auto typed = std::find_if(motion_.pendulums.rbegin(), motion_.pendulums.rend(),
                                        [&](const auto& each) { return matchesGlob(each.first, id.text()); });
        if (typed == motion_.pendulums.rend()) {
            return nullptr;
        }
        return owner_.pendulums_
            .try_emplace(typed->second.text(), std::make_shared<const Response>(typed->second.response()))
            .first->second;
    }

    void addResponse(Input& input) {
        const Segment& segment = *input.term.source;
        Term& term = input.term;
        term.response = typedResponseOf(segment.id);
        if (!term.response) {
            term.response = input.facts.response;
            for (const ChannelProblem& problem : input.facts.responseProblems) {
                diagnostics_.push_back(
                    {std::min(problem.severity, Severity::Warning), segment.id.text(), "", problem.text});
            }
        }
        if (!term.response) {
            return;
        }
        const double rateHz = segment.grid.rateHz;
        const double lengthS = segment.grid.span().seconds();
        const auto [band, isNew] = usedBands.try_emplace({term.response, rateHz, lengthS, wantedLowHz_});
        if (isNew) {
            const auto known = owner_.bands_.find(band->first);
            band->second = known != owner_.bands_.end()
                               ? known->second
                               : std::pair(defaultPreFilter(*term.response, rateHz, lengthS, wantedLowHz_),
                                           deadAboveHz(*term.response, rateHz));
        }
        term.preFilter = motion_.preFilter.value_or(band->second.first);
        if (const auto deadHz = band->second.second) {
            const bool reachesIt = term.preFilter.cornersHz.back() > *deadHz * 1.01;
            warn(segment.id.text(),
                 fmt::format(
                     "its response dies at {:.3g} Hz, well below the {:g} Hz that its rate could hold, {}",
                     *deadHz, segment.grid.rateHz / 2,
                     reachesIt ? "and the pre-filter reaches past that, so the result may be mostly noise"
                               : "so the pre-filter stops there"));
        }
    }

    /// Finds each segment's facts and response. One without a response beside others with one is left out.
    void prepare(Recording& recording) {
        const bool wantsUnits = motion_.units.kind != Units::Kind::Counts;
        for (const SegmentPtr& segment : recording.segments) {
            Input& input = inputs_[segment] = {factsOf(inventory_, *segment),
                                               {.source = segment, .attenuation = motion_.attenuation}};
            if (wantsUnits) {
                addResponse(input);
            }
        }
        const auto lacksResponse = [&](const SegmentPtr& segment) {
            return wantsUnits && !inputs_[segment].term.response;
        };
        recording.lacksResponse = std::ranges::all_of(recording.segments, lacksResponse);
        if (recording.lacksResponse) {
            const bool isExplained = !inputs_[recording.segments.front()].facts.responseProblems.empty();
            warn(recording.id.text(),
                 isExplained
                     ? "it has no response that can be used, so it stays in counts"
                     : "none of the files gives its response to ground motion, so it stays in counts");
            return;
        }
        std::erase_if(recording.segments, [&](const SegmentPtr& segment) {
            if (lacksResponse(segment)) {
                diagnostics_.push_back(
                    {Severity::Warning, segment->id.text(),
                     isoText(segment->grid.start) + " to " + isoText(segment->grid.span().end),
                     "no response covers this stretch, so it is left out"});
            }
            return lacksResponse(segment);
        });
    }

    void deriveAlone(Recording& recording) {
        for (SegmentPtr& segment : recording.segments) {
            const Input& input = inputs_[segment];
            const bool isUpright = owner_.signs_ == Signs::Upright;
            Term term = input.term;
            term.weight = term.response || isUpright ? input.axisSign() : 1;
            if (isUpright && recording.component == Component::Vertical && input.facts.pointsDown()) {
                term.weight = -term.weight;
            }
            recording.isTurnedOver = recording.isTurnedOver || term.weight < 0;
            if (term.response || term.weight < 0 || term.attenuation) {
                segment = shared({.id = segment->id,
                                  .grid = segment->grid,
                                  .terms = {term},
                                  .units = term.response ? motion_.units : Units()});
            }
        }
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

    /// Counts of channels with different gains cannot be mixed as they are.
    void warnOfUnequalGains(const SensorRecord& sensor, const std::vector<Input>& inputs) {
        constexpr double mostRatio = 1.1;
        Interval gains;
        for (const Input& input : inputs) {
            if (const ChannelEpoch* epoch = input.facts.responseFrom;
                epoch != nullptr && epoch->sensitivity) {
                gains.include(std::abs(*epoch->sensitivity));
            }
        }
        if (gains.low > 0 && gains.high > mostRatio * gains.low) {
            warn(sensor.id.text(), "its channels differ in gain, so rotating their counts mixes them "
                                   "wrongly; choose a unit of ground motion");
        }
    }

    /// Adds to each of `result` the stretch that these segments, one of each channel, have in common.
    void addRotated(std::vector<Recording>& result, const SensorRecord& sensor,
                    const std::vector<SegmentPtr>& together) {
        TimeSpan common;
        std::vector<Input> inputs;
        std::vector<Direction> axes;
        for (const SegmentPtr& segment : together) {
            common = common.intersection(segment->grid.span());
            inputs.push_back(inputs_[segment]);
            inputs.back().term = result.front().lacksResponse
                                     ? Term{.source = segment, .attenuation = motion_.attenuation}
                                     : inputs.back().term;
            axes.push_back(directionOf(segment->id, inputs.back().facts, sensor.path));
        }
        const SampleGrid::Indices indices = together[0]->grid.indicesWithin(common);
        if (common.empty() || indices.first >= indices.end) {
            return;
        }
        const bool inCounts = !inputs.front().term.response;
        if (inCounts) {
            warnOfUnequalGains(sensor, inputs);
        }
        for (Recording& recording : result) {
            Segment segment{.id = recording.id,
                            .grid = together[0]->grid.part(indices),
                            .units = inCounts ? Units() : motion_.units};
            const std::vector<double> weights = rotationWeights(axes, *recording.rotatedTo);
            for (std::size_t i = 0; i < weights.size(); ++i) {
                if (std::abs(weights[i]) > 1e-12) {
                    segment.terms.emplace_back(inputs[i].term).weight = weights[i] * inputs[i].axisSign();
                }
            }
            recording.segments.push_back(shared(std::move(segment)));
        }
    }

    /// Throws `Error` where two versions of one stretch leave open which goes with which of the other
    /// channels.
    static void refuseRivals(const Recording& recording) {
        for (std::size_t i = 1; i < recording.segments.size(); ++i) {
            const TimeSpan a = recording.segments[i - 1]->grid.span();
            const TimeSpan b = recording.segments[i]->grid.span();
            if (a.overlaps(b) && 2 * a.intersection(b).seconds() > std::max(a.seconds(), b.seconds())) {
                throw Error(recording.id.channel +
                            " has two different records of one time, which may be of two sensors");
            }
        }
    }

    std::vector<Recording> rotated(const SensorRecord& sensor) {
        const std::vector<const Recording*> channels = channelsToRotate(sensor);
        const std::vector<WantedAxis> wanted = wantedAxes(sensor, motion_, context_.predictor);
        const bool lacksResponse = std::ranges::any_of(channels, &Recording::lacksResponse);
        std::vector<Recording> result;
        for (std::size_t i = wanted.size() - channels.size(); i < wanted.size(); ++i) {
            result.push_back({.id = {sensor.id.network, sensor.id.station, sensor.id.location,
                                     sensor.id.instrument + wanted[i].letter},
                              .component = static_cast<Component>(i),
                              .quantity = channels.front()->quantity,
                              .rotatedTo = wanted[i].direction,
                              .lacksResponse = lacksResponse});
        }
        std::vector<std::vector<SegmentPtr>> sets(1);
        for (const Recording* recording : channels) {
            refuseRivals(*recording);
            sets = overlappingSets(sets, recording->segments);
        }
        for (const std::vector<SegmentPtr>& together : sets) {
            addRotated(result, sensor, together);
        }
        if (result[0].segments.empty()) {
            throw Error("its components have no time in common");
        }
        if (channels.size() < wanted.size()) {
            warn(sensor.id.text(),
                 "it lacks " + sensor.id.instrument + "Z, so only its horizontals are given");
        }
        return result;
    }

    /// Each set again with each of the segments that overlaps its last.
    static std::vector<std::vector<SegmentPtr>>
    overlappingSets(const std::vector<std::vector<SegmentPtr>>& sets,
                    const std::vector<SegmentPtr>& segments) {
        std::vector<std::vector<SegmentPtr>> longer;
        for (const std::vector<SegmentPtr>& set : sets) {
            for (const SegmentPtr& segment : segments) {
                if (set.empty() || set.back()->grid.span().overlaps(segment->grid.span())) {
                    longer.emplace_back(set).push_back(segment);
                }
            }
        }
        return longer;
    }

    GroundDeriver& owner_;
    const SectionContext& context_;
    const Inventory& inventory_;
    const GroundMotion& motion_;
    std::optional<double> wantedLowHz_;
    Diagnostics& diagnostics_;
    std::map<SegmentPtr, Input> inputs_;
};

Gather GroundDeriver::derive(const SectionContext& context, const Inventory& inventory,
                             const GroundMotion& motion, std::optional<double> wantedLowHz,
                             Diagnostics& diagnostics) {
    Gather gather = context.gather;
    if (!motion.isAsRecorded() || signs_ == Signs::Upright) {
        SensorDeriver deriver(*this, context, inventory, motion, wantedLowHz, diagnostics);
        for (SensorRecord& sensor : gather.sensors) {
            deriver.derive(sensor);
        }
        known_ = std::move(deriver.used);
        bands_ = std::move(deriver.usedBands);
    }
    return gather;
}

Gather withoutShortfalls(Gather gather, const Recipe& recipe, Diagnostics& diagnostics) {
    std::size_t channels = 0;
    for (SensorRecord& sensor : gather.sensors) {
        channels += std::erase_if(sensor.channels,
                                  [](const Recording& recording) { return !recording.shortfall().empty(); });
    }
    const auto isEmptied = [](const SensorRecord& sensor) { return sensor.channels.empty(); };
    const std::size_t sensors = std::erase_if(gather.sensors, isEmptied);
    if (channels > 0 && gather.sensors.empty()) {
        throw Error("no sensor can be given as " + recipe.motion.text());
    }
    if (channels > 0) {
        const std::string whole = sensors > 0 ? counted(sensors, "sensor") : counted(channels, "channel");
        diagnostics.push_back(
            {Severity::Warning, "", "",
             fmt::format("left out {} that cannot be given as {}{}", whole, recipe.motion.text(),
                         sensors > 0 ? ", " + counted(channels, "channel") + " in all" : "")});
    }
    for (SensorRecord& sensor : gather.sensors) {
        for (Recording& recording : sensor.channels) {
            std::erase_if(recording.segments, [&](const SegmentPtr& segment) {
                const FilterFit fit = recipe.fitAt(segment->grid.rateHz);
                if (fit != FilterFit::Whole) {
                    diagnostics.push_back(
                        {Severity::Warning, segment->id.text(), "", std::string(fitRemark(fit))});
                }
                return fit == FilterFit::NothingPasses;
            });
        }
        std::erase_if(sensor.channels, [](const Recording& recording) { return recording.segments.empty(); });
    }
    std::erase_if(gather.sensors, isEmptied);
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

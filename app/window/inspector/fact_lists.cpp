#include "app/window/inspector/fact_lists.h"

#include "core/archive/unpack_cache.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace hodos {

namespace {

using Fact = FactSheet::Fact;

QString fileNameOf(const ChannelEpoch& epoch) {
    if (!epoch.file) {
        return {};
    }
    // An unpacked file is shown with its container.
    const std::filesystem::path shown = shownPath(*epoch.file);
    return toQt((shown == *epoch.file ? shown.filename() : shown).string());
}

QString sourceText(const ChannelEpoch* epoch) {
    if (epoch == nullptr) {
        return "from the channel's name";
    }
    return epoch->typed ? "typed by you, " + epochSpanText(epoch->span)
                        : (epoch->ofRecord ? "from the header of " : "from ") + fileNameOf(*epoch);
}

QString siteText(const Site& site) {
    const auto [latitude, longitude] = site.position;
    std::string text = fmt::format("{:.5f}° {}, {:.5f}° {}", std::abs(latitude), latitude < 0 ? 'S' : 'N',
                                   std::abs(longitude), longitude < 0 ? 'W' : 'E');
    if (site.elevationM) {
        text += fmt::format("\nground at {:g} m", *site.elevationM);
    }
    if (site.depthM.value_or(0) != 0) {
        text += fmt::format("\nsensor {:g} m below the ground", *site.depthM);
    }
    return toQt(text);
}

QString sensitivityText(const ChannelEpoch& epoch) {
    return toQt(epoch.sensitivity ? fmt::format("{:.5g} counts per {}", *epoch.sensitivity, epoch.unit)
                                  : epoch.unit);
}

Fact placeFact(const ChannelFacts& facts) {
    if (!facts.site) {
        return {"Place", "unknown", "Type it, or add a station file.", Fact::Kind::Warning};
    }
    if (!facts.site->onGrid) {
        return {"Place", siteText(*facts.site), sourceText(facts.siteFrom)};
    }
    return {"Offset", toQt(fixed(1000 * separation({}, facts.site->position).distance.km, 2) + " m"),
            sourceText(facts.siteFrom)};
}

void addDirection(Facts& list, const ChannelFacts& facts) {
    if (facts.quantity == InputUnit::Quantity::Pressure) {
        list.push_back({"Senses", "pressure", sourceText(facts.responseFrom)});
        return;
    }
    if (facts.dipDeg) {
        const QString meaning = facts.pointsDown() ? ", down" : facts.isVertical() ? ", up" : "";
        list.push_back(
            {"Dip", toQt(fmt::format("{:g}°", *facts.dipDeg)) + meaning, sourceText(facts.dipFrom)});
    }
    if (std::abs(facts.dipDeg.value_or(0)) != 90) {
        list.push_back(facts.azimuthDeg ? Fact{"Azimuth", toQt(fmt::format("{:g}°", *facts.azimuthDeg)),
                                               sourceText(facts.azimuthFrom)}
                                        : Fact{"Azimuth", "unknown", "", Fact::Kind::Warning});
    }
    QStringList reasons;
    if (facts.hasNegativeGain) {
        reasons << "a negative gain " + sourceText(facts.responseFrom);
    }
    if (facts.isReversedByAnalyst) {
        reasons << "reversed by you";
    }
    list.push_back({"Polarity", facts.isReversed() ? "reversed" : "normal", reasons.join("; ")});
}

void addProblems(Facts& list, const std::vector<ChannelProblem>& problems) {
    constexpr std::array names{"Note", "Doubt", "Refused"};
    for (const ChannelProblem& problem : problems) {
        list.push_back({names.at(static_cast<std::size_t>(problem.severity)), toQt(problem.text), "",
                        problem.severity == Severity::Note ? Fact::Kind::Plain : Fact::Kind::Warning});
    }
}

Fact spansFact(const QString& name, const std::vector<TimeSpan>& spans) {
    constexpr std::size_t mostListed = 5;
    QStringList lines;
    for (const TimeSpan& span : std::span(spans).first(std::min(spans.size(), mostListed))) {
        lines << toQt(fmt::format("{} for {:.3g} s", clockText(span.start, 2), span.seconds()));
    }
    if (spans.size() > mostListed) {
        lines << QString("and %1 more").arg(spans.size() - mostListed);
    }
    return spans.empty() ? Fact{name, "none"} : Fact{name, lines.join('\n'), "", Fact::Kind::Warning};
}

void addRecordFlags(Facts& list, const RecordFlags& flags) {
    // Recorders give less than this when they have been without their time signal for a while.
    constexpr double goodTimingPercent = 60;
    if (const auto percent = flags.timingQualityPercent) {
        list.push_back({"Timing",
                        toQt(percent->size() > 0 ? fmt::format("{:g} to {:g}%", percent->low, percent->high)
                                                 : fmt::format("{:g}%", percent->low)),
                        "the recorder's own rating of its clock",
                        percent->low < goodTimingPercent ? Fact::Kind::Warning : Fact::Kind::Plain});
    } else {
        list.push_back({"Timing", flags.clockLocked > 0 ? "clock locked" : "not stated"});
    }
    for (const auto& [meaning, count] : {std::pair("clock not locked", flags.clockUnlocked()),
                                         {"time in question", flags.questionableTime},
                                         {"amplifier saturated", flags.amplifierSaturation},
                                         {"digitiser clipped", flags.digitiserClipping},
                                         {"spikes or glitches", flags.spikesOrGlitches},
                                         {"padded data", flags.paddedData},
                                         {"calibration signal", flags.calibration}}) {
        if (count > 0) {
            list.push_back(
                {"Flag",
                 toQt(fmt::format("{} in {} of {}", meaning, count, counted(flags.records, "record"))), "",
                 Fact::Kind::Warning});
        }
    }
}

} // namespace

QString epochSpanText(const TimeSpan& span) {
    const auto bound = [](Time time) { return toQt(dateTimeText(time, 0)).remove(" 00:00:00"); };
    if (span.start == Time::earliest()) {
        return span.end == Time::latest() ? "at all times" : "until " + bound(span.end);
    }
    return "from " + bound(span.start) + (span.end == Time::latest() ? " on" : " to " + bound(span.end));
}

Facts metadataFacts(const Segment& segment, const ChannelFacts& facts) {
    Facts list{{.name = toQt(segment.id.text()), .kind = Fact::Kind::Heading}};
    if (facts.knownAs) {
        list.push_back({"Known as", toQt(facts.knownAs->text()), "in the metadata"});
    }
    const ChannelEpoch* described = facts.responseFrom;
    if (described != nullptr && !described->sensorModel.empty()) {
        list.push_back({"Sensor", toQt(described->sensorModel), sourceText(described)});
    } else if (!segment.sensorModel.empty()) {
        list.push_back({"Sensor", toQt(segment.sensorModel), "from the record's header"});
    }
    list.push_back(placeFact(facts));
    addDirection(list, facts);
    if (facts.response) {
        list.push_back({"Response", sensitivityText(*described), sourceText(described)});
    } else if (described != nullptr) {
        list.push_back({"Response", "none that can be used",
                        sensitivityText(*described) + ", " + sourceText(described), Fact::Kind::Warning});
    } else {
        list.push_back(
            {"Response", "none", "Add a response file, or say what the metadata call this sensor."});
    }
    list.push_back({"Rate", toQt(fmt::format("{:.8g} Hz", segment.grid.rateHz))});
    addProblems(list, facts.problems);
    addProblems(list, facts.responseProblems);
    return list;
}

Facts qualityFacts(const RecordQuality& quality) {
    Facts list{{.name = "Record", .kind = Fact::Kind::Heading}};
    if (quality.span.empty()) {
        return list;
    }
    list.push_back({"Start", toQt(dateTimeText(quality.span.start, 2))});
    list.push_back({"Length", toQt(fmt::format("{:.5g} s", quality.span.seconds()))});
    list.push_back(quality.isDead()
                       ? Fact{"Samples", "all the same: the channel is dead", "", Fact::Kind::Warning}
                       : Fact{"Samples", toQt(fmt::format("{:.8g} to {:.8g}", quality.counts.low,
                                                          quality.counts.high))});
    list.push_back(spansFact("Gaps", quality.gaps));
    if (!quality.overlaps.empty()) {
        list.push_back(spansFact("Overlaps", quality.overlaps));
    }
    if (quality.missingSamples > 0) {
        list.push_back({"Missing", toQt(counted(quality.missingSamples, "sample")), "", Fact::Kind::Warning});
    }
    list.push_back(spansFact("Clipping", quality.clipped));
    addRecordFlags(list, quality.flags);
    return list;
}

Facts epochFacts(const Inventory& inventory, const Segment& segment, const ChannelFacts& facts) {
    const ChannelId id = facts.knownAs.value_or(segment.id);
    std::vector<const ChannelEpoch*> epochs = inventory.epochsOf(id, {});
    const auto isOfChannel = [&](const ChannelEpoch* epoch) {
        return epoch->id == id && !epoch->ofRecord && !epoch->typed;
    };
    const bool hasOwn = std::ranges::any_of(epochs, isOfChannel);
    std::erase_if(epochs, [&](const ChannelEpoch* epoch) {
        return hasOwn ? !isOfChannel(epoch) : epoch->typed || !epoch->id.channel.empty();
    });
    std::ranges::stable_sort(epochs, {}, [](const ChannelEpoch* epoch) { return epoch->span.start; });
    Facts list;
    for (const ChannelEpoch* epoch : epochs) {
        const bool isUsed = epoch == facts.responseFrom || epoch == facts.siteFrom || epoch == facts.dipFrom;
        const QString span = epochSpanText(epoch->span);
        list.push_back({.name = span.left(1).toUpper() + span.mid(1) + (isUsed ? "  ·  in use" : ""),
                        .kind = Fact::Kind::Heading});
        list.push_back({"File", fileNameOf(*epoch)});
        if (!epoch->sensorModel.empty()) {
            list.push_back({"Sensor", toQt(epoch->sensorModel)});
        }
        if (epoch->site) {
            list.push_back({"Place", siteText(*epoch->site)});
        }
        if (epoch->dipDeg && epoch->azimuthDeg) {
            list.push_back({"Direction", toQt(fmt::format("azimuth {:g}°, dip {:g}°", *epoch->azimuthDeg,
                                                          *epoch->dipDeg))});
        }
        if (epoch->sensitivity) {
            list.push_back({"Response", sensitivityText(*epoch)});
        }
        addProblems(list, epoch->problems);
    }
    if (list.empty()) {
        list.push_back({.name = "No station file describes this channel.", .kind = Fact::Kind::Heading});
    }
    return list;
}

} // namespace hodos

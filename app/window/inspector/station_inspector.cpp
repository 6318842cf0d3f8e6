#include "app/window/inspector/station_inspector.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/ui/response_scenes.h"
#include "app/window/inspector/station_edits.h"
#include "core/inspect/raw_header.h"
#include "widgets/charts/chart.h"
#include "widgets/style/qt_text.h"

#include <QAction>
#include <QGridLayout>
#include <QMenu>
#include <QPushButton>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

namespace hodos {

namespace {

FactSheet* namedSheet(const QString& objectName, const QString& accessibleName) {
    auto* sheet = new FactSheet;
    sheet->setObjectName(objectName);
    sheet->setAccessibleName(accessibleName);
    return sheet;
}

Chart* namedChart(const QString& objectName, const QString& accessibleName) {
    auto* chart = new Chart;
    chart->setObjectName(objectName);
    chart->setAccessibleName(accessibleName);
    return chart;
}

/// Of continuous data, only the hours about the event are read.
TimeSpan inspectedSpan(const SectionContext& context, const SensorRecord& sensor) {
    const Time start =
        std::clamp(context.event.originTime().value_or(context.event.window.value_or(sensor.span).start),
                   sensor.span.start, sensor.span.end);
    return sensor.span.seconds() > longestEventRecordS ? eventWindow(start, sensor.path) : TimeSpan();
}

} // namespace

StationInspector::StationInspector(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), channels_(new QTabBar),
      facts_(namedSheet("stationFacts", "Facts of the channel")),
      epochs_(namedSheet("stationEpochs", "Epochs of the channel")),
      header_(namedSheet("recordHeader", "Header of the record")),
      amplitude_(namedChart("responseAmplitude", "Amplitude of the response")),
      phase_(namedChart("responsePhase", "Phase of the response")), buttons_(new QHBoxLayout),
      findings_(session, "Inspecting", [this] { refresh(); }) {
    channels_->setObjectName("inspectedChannel");
    channels_->setAccessibleName("Channel");
    channels_->setDrawBase(false);
    QTabWidget* pages = quietTabs("inspectorTabs");
    pages->addTab(facts_, "Facts");
    pages->addTab(split(Qt::Vertical, {{amplitude_, 55}, {phase_, 45}}), "Response");
    pages->addTab(epochs_, "Epochs");
    pages->addTab(header_, "Header");
    pages->setFocusPolicy(Qt::TabFocus);
    pages->tabBar()->setFocusPolicy(Qt::TabFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(channels_);
    layout->addWidget(pages, 1);
    layout->addLayout(buttons_);

    connect(channels_, &QTabBar::currentChanged, this, [this](int tab) {
        chosenChannel_ = channels_->tabData(tab).toString().toStdString();
        refresh();
    });
    RefreshWhenShown::attach(*this, [this] { refresh(); }).onAnyChangeOf(session);
}

void StationInspector::connectTo(QMenu& menu) {
    addCommand(menu, "inspectStation", "&Inspect", "Shift+I", [this] {
        parentWidget()->setVisible(!isVisible());
        parentWidget()->raise();
    });
    menu.addSeparator();
    const auto addEdit = [&](const QString& id, const QString& text, const QString& buttonText,
                             const std::function<bool(const SensorRecord&)>& isPossible,
                             const std::function<void(const SensorRecord&)>& edit) {
        QAction* action =
            addCommand(menu, id, text, "", [this, edit] { edit(*session_.selectedRecordedSensor()); });
        enableWhen(action, session_, [this, isPossible] {
            const SensorRecord* sensor = session_.selectedRecordedSensor();
            return sensor != nullptr && isPossible(*sensor);
        });
        QPushButton* button = buttonFor(action, buttonText);
        button->setMinimumWidth(button->fontMetrics().horizontalAdvance(buttonText) + 12);
        buttons_->addWidget(button);
    };
    const auto always = [](const SensorRecord& /*sensor*/) { return true; };
    const auto hasGeography = [](const SensorRecord& sensor) {
        return !sensor.channels.front().segments.front()->isOfShot;
    };
    addEdit("typeCoordinates", "Type Its &Coordinates…", "Place…", hasGeography,
            [this](const SensorRecord& sensor) { askForCoordinates(session_, sensor, *window()); });
    addEdit(
        "correctAzimuth", "Correct Its &Azimuths…", "Azimuth…",
        [this](const SensorRecord& /*sensor*/) { return horizontalSegment() != nullptr; },
        [this](const SensorRecord& sensor) {
            askForAzimuth(session_, sensor, *horizontalSegment(), *window());
        });
    addEdit("reversePolarity", "&Reverse the Channel's Polarity", "Reverse", always,
            [this](const SensorRecord& /*sensor*/) { reversePolarity(session_, *inspectedSegment()); });
    addEdit("setAlias", "Its &Other Code…", "Other Code…", hasGeography,
            [this](const SensorRecord& sensor) { askForAlias(session_, sensor, *window()); });
}

const Recording* StationInspector::inspectedChannel() const {
    const SensorRecord* sensor = session_.selectedRecordedSensor();
    if (sensor == nullptr) {
        return nullptr;
    }
    // While the inspector is closed, its commands mean the channel that the section shows.
    const auto chosen = std::ranges::find_if(sensor->channels, [&](const Recording& each) {
        return isVisible() && !chosenChannel_.empty() ? each.id.channel == chosenChannel_
                                                      : each.component == session_.view().component;
    });
    return chosen != sensor->channels.end() ? &*chosen : sensor->channels.data();
}

SegmentPtr StationInspector::inspectedSegment() const {
    return segmentAtEvent(*inspectedChannel(), session_.document().currentEvent());
}

SegmentPtr StationInspector::horizontalSegment() const {
    const auto isHorizontal = [](const Recording& each) {
        return each.component != Component::Vertical && each.quantity != InputUnit::Quantity::Pressure;
    };
    const std::vector<Recording>& channels = session_.selectedRecordedSensor()->channels;
    const auto first = std::ranges::find_if(channels, isHorizontal);
    if (first == channels.end()) {
        return nullptr;
    }
    return inspectedChannel()->component == Component::Other && isHorizontal(*inspectedChannel())
               ? inspectedSegment()
               : segmentAtEvent(*first, session_.document().currentEvent());
}

void StationInspector::showChannels() {
    const QSignalBlocker blocker(channels_);
    const SensorRecord* sensor = session_.selectedRecordedSensor();
    const int count = sensor != nullptr ? static_cast<int>(sensor->channels.size()) : 0;
    while (channels_->count() > count) {
        channels_->removeTab(count);
    }
    for (int tab = 0; tab < count; ++tab) {
        const Recording& recording = sensor->channels[static_cast<std::size_t>(tab)];
        if (tab == channels_->count()) {
            channels_->addTab({});
        }
        channels_->setTabText(
            tab, recording.id.channel.empty() ? "unnamed" : toQt(recording.id.channel).replace("&", "&&"));
        channels_->setTabData(tab, toQt(recording.id.channel));
        if (&recording == inspectedChannel()) {
            channels_->setCurrentIndex(tab);
        }
    }
}

void StationInspector::showResponse(const Segment& segment, const ChannelFacts& facts) {
    BodeScenes scenes{
        {.placeholder = facts.responseProblems.empty()
                            ? "No file gives this channel's response."
                            : "No response: " + toQt(problemsText(facts.responseProblems)) + '.'},
        {.placeholder = " "}};
    if (facts.response) {
        scenes = bodeScenes({{{.id = segment.id, .response = facts.response, .rateHz = segment.grid.rateHz},
                              facts.isReversedByAnalyst}});
        scenes.amplitude.title = toQt(segment.id.text());
    }
    amplitude_->setScene(std::move(scenes.amplitude));
    phase_->setScene(std::move(scenes.phase));
}

void StationInspector::refresh() {
    showChannels();
    const Recording* recording = inspectedChannel();
    if (recording == nullptr) {
        for (FactSheet* sheet : {facts_, epochs_, header_}) {
            sheet->setFacts({{.name = "Open some records, and select a station.",
                              .kind = FactSheet::Fact::Kind::Heading}});
        }
        showResponse({}, {});
        return;
    }
    const SegmentPtr segment = inspectedSegment();
    const std::pair key(recording->segments, segment);
    findings_.request(
        key, [recording = *recording, segment,
              span = inspectedSpan(session_.document().context(), *session_.selectedRecordedSensor())](
                 const EventSnapshot& /*snapshot*/, Diagnostics& diagnostics, const TaskControl& control) {
            Findings found{qualityFacts(qualityOf(recording, span, diagnostics, control.stop))};
            for (const auto& [name, value] : rawHeaderOf(*segment)) {
                found.header.push_back({toQt(name), toQt(value)});
            }
            return found;
        });
    const Inventory& inventory = session_.document().archive()->inventory;
    const ChannelFacts facts = factsOf(inventory, *segment);
    Findings found = findings_.key() == key ? findings_.result() : Findings();
    if (findings_.key() == key && !findings_.problem().isEmpty()) {
        found.quality = found.header = {{"Record", findings_.problem(), "", FactSheet::Fact::Kind::Warning}};
    }
    Facts list = metadataFacts(*segment, facts);
    list.insert(list.end(), found.quality.begin(), found.quality.end());
    facts_->setFacts(std::move(list));
    epochs_->setFacts(epochFacts(inventory, *segment, facts));
    header_->setFacts(std::move(found.header));
    showResponse(*segment, facts);
}

} // namespace hodos

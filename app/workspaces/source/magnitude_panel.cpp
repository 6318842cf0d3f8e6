#include "app/workspaces/source/magnitude_panel.h"

#include "app/options/figure.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/source/magnitude_scenes.h"
#include "app/workspaces/source/reading_trace.h"
#include "app/workspaces/source/source_view.h"
#include "core/support/text.h"
#include "widgets/charts/chart.h"
#include "widgets/style/qt_text.h"
#include "widgets/tables/row_table.h"

#include <QSplitter>

namespace hodos {

namespace {

RowTable::Cell numberCell(std::optional<double> value, int decimals) {
    return {toQt(fixed(value, decimals)), value};
}

RowTable::Row readingRow(const MagnitudeReading& reading, const Theme& theme) {
    const bool inKm = reading.type->waves == MagnitudeType::Waves::Local;
    const auto distance = reading.path
                              ? std::optional(inKm ? reading.path->distance.km : reading.path->distance.deg)
                              : std::nullopt;
    const QString remark = reading.isUsed && !reading.isAutomatic ? "reviewed" : toQt(reading.remark);
    const ChannelId& id = reading.channel;
    return {{{toQt(id.station + ' ' + (id.location.empty() ? "" : id.location + '.') + id.channel),
              std::nullopt, reading.isUsed ? QColor() : theme.faintText},
             numberCell(distance, inKm ? 0 : 1),
             numberCell(reading.magnitude, 2),
             {readingAmountText(reading), reading.amplitudeNm},
             numberCell(reading.periodS, 2),
             {remark.section(':', 0, 0), std::nullopt, reading.isUsed ? theme.faintText : theme.warning}},
            reading.amplitudeNm ? std::optional(reading.isUsed) : std::nullopt,
            toQt(id.text()) + (remark.isEmpty() ? "" : ": " + remark)};
}

} // namespace

MagnitudePanel::MagnitudePanel(Session& session, Measuring& measuring)
    : session_(session), measuring_(measuring), magnitudes_(new RowTable), table_(new RowTable),
      byDistance_(new Chart), byAzimuth_(new Chart), trace_(new ReadingTrace(session, measuring)) {
    magnitudes_->setObjectName("magnitudes");
    magnitudes_->setAccessibleName("Magnitudes");
    magnitudes_->setPlaceholder("No magnitude yet.");
    table_->setObjectName("readings");
    table_->setAccessibleName("Amplitude readings");
    table_->setPlaceholder("No readings yet. Ctrl+M measures them.");
    for (const auto& [chart, id, name] :
         {std::tuple(byDistance_, "magnitudeDistance", "Station magnitude and distance"),
          {byAzimuth_, "magnitudeAzimuth", "Station magnitude and azimuth"}}) {
        chart->setObjectName(id);
        chart->setAccessibleName(name);
        chart->setDescriber([this](std::size_t i) {
            return toQt(readings_.at(i).channel.text() + ", " + fixed(readings_[i].magnitude, 2));
        });
        connect(chart, &Chart::pointClicked, this, &MagnitudePanel::select);
    }
    table_->setElasticColumn(5);
    magnitudes_->setElasticColumn(4);
    auto* tables = new QWidget;
    stackRows(*tables, {{magnitudes_, 0}, {table_, 1}});
    layOutPage(
        *this, {},
        split(Qt::Vertical,
              {{split(Qt::Horizontal,
                      {{tables, 60}, {split(Qt::Vertical, {{byDistance_, 54}, {byAzimuth_, 46}}), 40}}),
                68},
               {trace_, 32}}));
    connectTables();
    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .onAnyChangeOf(session)
        .on(&measuring, &Measuring::finished);
}

void MagnitudePanel::connectTables() {
    connect(table_, &RowTable::rowSelected, this, [this](std::size_t row) { select(readingOfRow_.at(row)); });
    // A tick is told a moment after its click, so the rows may have changed meanwhile.
    connect(table_, &RowTable::rowCheckRequested, this, [this](std::size_t row, bool isUsed) {
        if (row < readingOfRow_.size()) {
            const MagnitudeReading reading = readings_[readingOfRow_[row]];
            measuring_.edit(
                toQt((isUsed ? "Use the reading at " : "Drop the reading at ") + reading.channel.station),
                [&](Event& event) { setReadingUsed(event, reading, isUsed); });
            select(readingOfRow_.at(row));
        }
    });
    connect(magnitudes_, &RowTable::rowSelected, this, [this](std::size_t row) {
        if (const MagnitudeType* type = listed_.at(row).type) {
            session_.changeView([type](ViewState& view) { view.of<SourceView>().type = type->name; });
        }
    });
    connect(magnitudes_, &RowTable::rowCheckRequested, this, [this](std::size_t row) {
        if (row < listed_.size()) {
            Event event = session_.document().currentEvent();
            event.preferredMagnitudeId = listed_[row].id;
            session_.document().changeEvent(std::move(event), "Prefer a magnitude");
        }
    });
}

void MagnitudePanel::select(std::size_t reading) {
    const MagnitudeReading own = readings_.at(reading);
    chosen_ = {own.channel, own.amplitudeId};
    if (own.pick) {
        session_.selectPick(*own.pick);
    } else if (const SensorRecord* sensor = session_.document().gather().sensorOf({.channel = own.channel})) {
        session_.selectSensor(sensor->id);
        session_.changeView([](ViewState& view) { view.selectedPick.reset(); });
    }
    refresh();
}

std::optional<std::size_t> MagnitudePanel::selectedReading(const MagnitudeType* shown) const {
    const ViewState& view = session_.view();
    const auto rank = [&](const MagnitudeReading& each) {
        const Pick own{.channel = each.channel};
        const bool hasRecords = session_.document().gather().sensorOf(own) != nullptr;
        const bool isChosen = each.channel == chosen_.first;
        const bool isAtSensor = view.selectedSensor && own.belongsTo(*view.selectedSensor);
        return std::tuple(each.type == shown, each.pick && each.pick == view.selectedPick,
                          isChosen && (isAtSensor || !hasRecords), isAtSensor,
                          isChosen && each.amplitudeId == chosen_.second, hasRecords && each.amplitudeNm,
                          each.isUsed);
    };
    return readings_.empty() ? std::nullopt
                             : std::optional(static_cast<std::size_t>(
                                   std::ranges::max_element(readings_, {}, rank) - readings_.begin()));
}

void MagnitudePanel::refresh() {
    readings_ = measuring_.readings();
    const MagnitudeType* shown =
        typeToShow(readings_, session_.document().currentEvent(), session_.view().of<SourceView>().type);
    const std::optional<std::size_t> selected = selectedReading(shown);
    showMagnitudes(shown);
    showReadings(shown, selected);
    byDistance_->setScene(shown ? magnitudeScene(readings_, *shown, MagnitudeAxis::Distance, selected)
                                : ChartScene{.placeholder = "Station magnitudes against distance"});
    byAzimuth_->setScene(shown ? magnitudeScene(readings_, *shown, MagnitudeAxis::Azimuth, selected)
                               : ChartScene{.placeholder = "Station magnitudes against azimuth"});
    trace_->showReading(selected ? std::optional(readings_[*selected]) : std::nullopt);
}

void MagnitudePanel::showMagnitudes(const MagnitudeType* shown) {
    const Event& event = session_.document().currentEvent();
    const Theme theme = Theme::of(palette());
    const std::vector<NetworkMagnitude> own = networkMagnitudes(readings_);
    std::vector<RowTable::Row> rows;
    std::optional<std::size_t> selected;
    listed_.clear();
    for (const MagnitudeType& type : magnitudeTypes()) {
        if (std::ranges::count(readings_, &type, &MagnitudeReading::type) == 0) {
            continue;
        }
        selected = &type == shown ? rows.size() : selected;
        RowTable::Row& row = rows.emplace_back(RowTable::Row{
            {{toQt(type.name)}, {}, {}, {}, {"every reading is left out", std::nullopt, theme.warning}}});
        Listed& entry = listed_.emplace_back(Listed{&type, {}});
        if (const auto found = std::ranges::find(own, &type, &NetworkMagnitude::type); found != own.end()) {
            row.cells[1] = numberCell(found->median, 2);
            row.cells[2] = numberCell(found->readings > 1 ? std::optional(found->spread) : std::nullopt, 2);
            row.cells[3] = numberCell(static_cast<double>(found->stations), 0);
            row.toolTip = row.cells[4].text = toQt(found->caution());
        }
        const auto held = std::ranges::find_if(event.magnitudes, [&](const Magnitude& each) {
            return each.method == ownMagnitudeMethod && each.type == type.name;
        });
        if (held != event.magnitudes.end()) {
            entry.id = held->about.id;
            row.checked = &*held == event.magnitude();
        }
    }
    for (const Magnitude& other : event.magnitudes) {
        if (std::ranges::count(listed_, other.about.id, &Listed::id) == 0) {
            const CreationInfo& by = other.about.creation;
            listed_.push_back({nullptr, other.about.id});
            rows.push_back(
                {{{other.type.empty() ? "M" : toQt(other.type)},
                  numberCell(other.value, 2),
                  numberCell(other.uncertainty, 2),
                  numberCell(other.stationCount, 0),
                  {by.agency.empty() && by.author.empty() ? "from the files"
                                                          : toQt(trimmed(by.agency + ' ' + by.author)),
                   std::nullopt, theme.faintText}},
                 &other == event.magnitude()});
        }
    }
    magnitudes_->setRows({"Prefer", "M", "±", "Stations", ""}, std::move(rows), selected);
    magnitudes_->fitHeight(6);
}

void MagnitudePanel::showReadings(const MagnitudeType* shown, std::optional<std::size_t> selected) {
    const Theme theme = Theme::of(palette());
    std::vector<RowTable::Row> rows;
    std::optional<std::size_t> selectedRow;
    readingOfRow_.clear();
    for (std::size_t i = 0; i < readings_.size(); ++i) {
        if (readings_[i].type == shown) {
            selectedRow = selected == i ? rows.size() : selectedRow;
            readingOfRow_.push_back(i);
            rows.push_back(readingRow(readings_[i], theme));
        }
    }
    const bool inKm = shown == nullptr || shown->waves == MagnitudeType::Waves::Local;
    table_->setRows({"Use", inKm ? "km" : "Δ (°)", shown ? toQt(shown->name) : "M", "Amplitude", "T (s)", ""},
                    std::move(rows), selectedRow);
}

} // namespace hodos

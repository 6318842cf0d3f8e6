#include "app/window/docks/station_panel.h"

#include "core/support/text.h"
#include "widgets/charts/station_map.h"
#include "widgets/style/qt_text.h"
#include "widgets/tables/row_table.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QStylePainter>

#include <map>

namespace hodos {
namespace {

/// Qt's own cuts a long text through a letter.
class ElidingComboBox final : public QComboBox {
    void paintEvent(QPaintEvent* /*event*/) override {
        QStyleOptionComboBox option;
        initStyleOption(&option);
        const QRect field =
            style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
        option.currentText = fontMetrics().elidedText(option.currentText, Qt::ElideRight, field.width() - 2);
        QStylePainter painter(this);
        painter.drawComplexControl(QStyle::CC_ComboBox, option);
        painter.drawControl(QStyle::CE_ComboBoxLabel, option);
    }
};

} // namespace

StationPanel::StationPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), events_(new ElidingComboBox), stations_(new RowTable),
      map_(new StationMap(this)) {
    events_->setObjectName("events");
    events_->setAccessibleName("Event");
    events_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    events_->setFocusPolicy(Qt::TabFocus);
    stations_->setObjectName("stations");
    stations_->setAccessibleName("Stations");
    stations_->setPlaceholder("No records");
    stations_->setElasticColumn(0);
    auto* search = new QLineEdit;
    search->setPlaceholderText("Find a station");
    search->setClearButtonEnabled(true);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(4, 4, 0, 0);
    layout->setSpacing(4);
    layout->addWidget(events_, 0, 0, 1, 2);
    layout->addWidget(search, 1, 0);
    layout->addWidget(stations_, 2, 0);
    layout->addWidget(map_, 1, 1, 2, 1, Qt::AlignTop);

    const auto select = [&session](std::size_t row) {
        session.selectSensor(SensorId(session.document().gather().sensors.at(row).id));
    };
    connect(stations_, &RowTable::rowSelected, this, select);
    connect(map_, &StationMap::stationClicked, this, select);
    connect(search, &QLineEdit::textChanged, this,
            [this](const QString& text) { stations_->setSearch(text); });
    connect(stations_, &RowTable::rowCheckRequested, this, [&session](std::size_t row, bool shown) {
        session.changeView(
            [&](ViewState& view) { view.setHidden(session.document().gather().sensors.at(row).id, !shown); });
    });
    connect(events_, &QComboBox::activated, this, [this, &session](int row) {
        session.document().showEvent(events_->itemData(row).toULongLong());
    });
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged}) {
        connect(&session, signal, this, &StationPanel::showEvents);
        connect(&session, signal, this, &StationPanel::showStations);
    }
    connect(&session, &Session::picksChanged, this, &StationPanel::showStations);
    connect(&session, &Session::viewChanged, this, &StationPanel::showStations);
    showEvents();
    showStations();
}

void StationPanel::showEvents() {
    const Document& document = session_.document();
    events_->clear();
    // The Events workspace lists them all.
    constexpr std::ptrdiff_t mostOnEitherSide = 200;
    const std::vector<std::size_t>& all = document.steppableEvents();
    const auto own = std::ranges::find(all, document.eventIndex());
    for (const std::size_t index : std::span(own - std::min(own - all.begin(), mostOnEitherSide),
                                             own + std::min(all.end() - own, mostOnEitherSide))) {
        events_->addItem(toQt(eventTitle(document.events()[index])), qulonglong{index});
        if (index == document.eventIndex()) {
            events_->setToolTip(plainToolTip(events_->itemText(events_->count() - 1)));
            events_->setCurrentIndex(events_->count() - 1);
        }
    }
}

void StationPanel::showStations() {
    const SectionContext context = session_.document().context();
    const ViewState& view = session_.view();
    const DisplayUnits units = context.inDegrees() ? DisplayUnits() : session_.units();
    std::vector<RowTable::Row> rows;
    std::vector<StationMap::Station> onMap;
    std::optional<std::size_t> selected;
    std::multimap<std::string_view, const Pick*> picksByStation;
    for (const Pick& pick : context.event.picks) {
        picksByStation.emplace(context.gather.stationOf(pick), &pick);
    }
    for (const SensorRecord& sensor : context.gather.sensors) {
        const bool hidden = view.hiddenSensors.contains(sensor.id);
        const auto [first, end] = picksByStation.equal_range(sensor.id.station);
        const bool picked = std::any_of(
            first, end, [&](const auto& entry) { return context.gather.showsOn(*entry.second, sensor.id); });
        selected = view.selectedSensor == sensor.id ? rows.size() : selected;
        RowTable::Row row{{{toQt(sensor.label)}, {}, {}}, !hidden, toQt(sensor.id.text())};
        if (sensor.path) {
            const double distance = context.axisDistance(sensor.path->distance);
            row.cells[1] = {units.lengthNumber(distance, 1), distance};
            row.cells[2] = {toQt(fixed(compassDeg(std::round(sensor.path->azimuthDeg)), 0)),
                            sensor.path->azimuthDeg};
            onMap.push_back({rows.size(), sensor.path->azimuthDeg, distance * units.factor(), picked, hidden,
                             selected == rows.size()});
        }
        rows.push_back(std::move(row));
    }
    // A label that is cut loses its network first, unless it ends in the sensor's make.
    const bool namesMakes = std::ranges::any_of(context.gather.sensors, [](const SensorRecord& sensor) {
        return sensor.label.find(' ') != std::string::npos;
    });
    stations_->setTextElideMode(namesMakes ? Qt::ElideRight : Qt::ElideLeft);
    stations_->setRows({"Station", context.inDegrees() ? "Δ (°)" : units.length(), "Az (°)"}, std::move(rows),
                       selected);
    map_->setStations(std::move(onMap), context.inDegrees() ? "°" : ' ' + units.length());
}

} // namespace hodos

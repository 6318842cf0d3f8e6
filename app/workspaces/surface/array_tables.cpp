#include "app/workspaces/surface/array_tables.h"

#include "app/workspaces/surface/array_charts.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"

namespace hodos {
namespace {

RowTable::Cell textCell(const std::string& text) {
    return {toQt(text), {}, {}, {}, {}};
}

RowTable::Cell numberCell(std::optional<double> value, int decimals) {
    return {toQt(fixed(value, decimals)), value, {}, {}, {}};
}

/// Period and arrival, row by row.
std::vector<std::pair<std::size_t, std::size_t>> placesIn(const ArrayResults& results) {
    std::vector<std::pair<std::size_t, std::size_t>> places;
    for (std::size_t period = 0; period < results.size(); ++period) {
        for (std::size_t arrival = 0; arrival < results[period].size(); ++arrival) {
            places.emplace_back(period, arrival);
        }
    }
    return places;
}

void showArrivals(RowTable& table, const ArrayFeed& feed) {
    const std::optional<double> strikeDeg = feed.surface().marginStrikeDeg;
    QStringList headings{"Period (s)", "Arrival", "km/s", "±", "From (°)", "±", "Deviation (°)", "Stations"};
    if (strikeDeg) {
        headings << "Beyond the margin (km/s)";
    }
    std::vector<RowTable::Row> rows;
    const Diagnostics doubts = doubtsAbout(feed.results());
    std::optional<std::size_t> selected;
    for (const auto& [period, arrival] : placesIn(feed.results())) {
        const Wavefront& front = feed.results()[period][arrival];
        selected = &front == feed.front() ? rows.size() : selected;
        std::vector<RowTable::Cell>& cells = rows.emplace_back().cells;
        cells = {numberCell(front.phase.periodS, front.phase.periodS < 10 ? 2 : 1),
                 textCell(arrivalLetter(arrival) + (front.isCoherent ? "" : ", incoherent")),
                 numberCell(front.phase.velocityKmS, 3),
                 numberCell(front.phase.errorKmS, 3),
                 numberCell(front.backAzimuthDeg, 1),
                 numberCell(front.backAzimuthErrorDeg, 1),
                 numberCell(front.deviationDeg, 1),
                 numberCell(static_cast<double>(front.usedCount()), 0)};
        const auto doubt = std::ranges::find(doubts, exact(front.phase.periodS) + " s", &Diagnostic::file);
        if (doubt != doubts.end() && arrival == mainArrival(feed.results()[period])) {
            cells[1].text += ", doubtful";
            cells[1].colour = cells[2].colour = Theme::of(table.palette()).warning;
            rows.back().toolTip = toQt(doubt->cause);
        }
        if (strikeDeg) {
            cells.push_back(numberCell(velocityBeyondMarginKmS(front, *strikeDeg), 2));
        }
    }
    table.setRows(headings, std::move(rows), selected);
}

void showMisfits(RowTable& table, const ArrayFeed& feed) {
    const std::set<std::string> off = feed.study().sensorsOff;
    std::vector<RowTable::Row> rows(feed.array() ? feed.array()->stations.size() : 0);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const GroundRecord& record = feed.array()->stations[i].record;
        const StationMisfit fit = feed.front() ? feed.front()->stations[i] : StationMisfit();
        rows[i].checked = !off.contains(record.sensor.text());
        const char* cause = fit.lateS ? "does not fit" : "misses the window";
        rows[i].cells = {textCell(record.label), numberCell(fit.lateS, 2),
                         textCell(feed.front() != nullptr && !fit.used && *rows[i].checked ? cause : "")};
    }
    table.setRows({"Station", "Late (s)", "Left out"}, std::move(rows), std::nullopt);
}

RowTable* newTable(const QString& name, const QString& description, ArrayFeed& feed,
                   void (*show)(RowTable&, const ArrayFeed&)) {
    auto* table = new RowTable;
    table->setObjectName(name);
    table->setAccessibleName(description);
    QObject::connect(&feed, &ArrayFeed::changed, table, [table, &feed, show] { show(*table, feed); });
    return table;
}

} // namespace

RowTable* newArrivalTable(ArrayFeed& feed) {
    RowTable* table = newTable("arrivals", "Arrivals across the array", feed, showArrivals);
    table->setPlaceholder("No arrival has been measured.");
    QObject::connect(table, &RowTable::rowSelected, table, [&feed](std::size_t row) {
        const auto [period, arrival] = placesIn(feed.results()).at(row);
        feed.select(period, arrival);
    });
    return table;
}

RowTable* newMisfitTable(ArrayFeed& feed) {
    RowTable* table = newTable("misfits", "The stations' misfits", feed, showMisfits);
    QObject::connect(table, &RowTable::rowCheckRequested, table,
                     [&feed](std::size_t row) { switchStation(feed, row); });
    return table;
}

} // namespace hodos

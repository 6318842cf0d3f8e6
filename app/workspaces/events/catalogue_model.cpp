#include "app/workspaces/events/catalogue_model.h"

#include "core/catalog/event_review.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QFont>

#include <algorithm>

namespace hodos {

namespace {

/// A column has a number, a text or both. It sorts by its number if it has one.
struct CatalogueColumn {
    const char* heading = "";
    std::optional<double> (*number)(const EventSummary&) = nullptr;
    int decimals = 0;
    std::string (*text)(const EventSummary&) = nullptr;
};

using CellNumber = std::optional<double>;

constexpr std::array catalogueColumns{
    CatalogueColumn{
        "Time (UTC)",
        [](const EventSummary& event) {
            return event.time ? CellNumber(event.time->secondsSince({})) : CellNumber();
        },
        0,
        [](const EventSummary& event) { return event.time ? dateTimeText(*event.time, 1) : std::string(); }},
    CatalogueColumn{"Lat °",
                    [](const EventSummary& event) {
                        return event.epicentre ? CellNumber(event.epicentre->latitudeDeg) : CellNumber();
                    },
                    3},
    CatalogueColumn{"Lon °",
                    [](const EventSummary& event) {
                        return event.epicentre ? CellNumber(event.epicentre->longitudeDeg) : CellNumber();
                    },
                    3},
    CatalogueColumn{"Depth km", [](const EventSummary& event) { return event.depthKm; }, 1},
    CatalogueColumn{"Mag", [](const EventSummary& event) { return event.magnitude; }, 0,
                    [](const EventSummary& event) {
                        return std::string(trimmed(event.magnitudeType + ' ' + fixed(event.magnitude, 1)));
                    }},
    CatalogueColumn{"Picks",
                    [](const EventSummary& event) { return CellNumber(static_cast<double>(event.picks)); }},
    CatalogueColumn{"RMS s", [](const EventSummary& event) { return event.rmsS; }, 2},
    CatalogueColumn{"Gap °", [](const EventSummary& event) { return event.gapDeg; }},
    CatalogueColumn{"Score", [](const EventSummary& event) { return event.score; }},
    CatalogueColumn{"Reviewed", nullptr, 0,
                    [](const EventSummary& event) { return std::string(event.isReviewed ? "yes" : "no"); }},
    CatalogueColumn{"Type", nullptr, 0, [](const EventSummary& event) { return event.type; }},
    CatalogueColumn{"Id", nullptr, 0, [](const EventSummary& event) { return event.id; }},
    CatalogueColumn{"Place", nullptr, 0, [](const EventSummary& event) { return event.description; }}};

/// Empty cells come last in either order.
template <class Key>
void sortRowsBy(std::vector<std::size_t>& rows, const std::vector<std::optional<Key>>& keys,
                Qt::SortOrder order) {
    std::ranges::stable_sort(rows, [&](std::size_t a, std::size_t b) {
        if (!keys[a] || !keys[b]) {
            return keys[a].has_value() && !keys[b];
        }
        return order == Qt::AscendingOrder ? *keys[a] < *keys[b] : *keys[b] < *keys[a];
    });
}

} // namespace

void CatalogueModel::setEvents(std::vector<EventSummary> events) {
    beginResetModel();
    events_ = std::move(events);
    arrange();
    endResetModel();
}

void CatalogueModel::setFilter(EventFilter filter) {
    filter_ = std::move(filter);
    sort(sortColumn_, sortOrder_);
}

void CatalogueModel::sort(int column, Qt::SortOrder order) {
    beginResetModel();
    sortColumn_ = std::max(column, 0);
    sortOrder_ = order;
    arrange();
    endResetModel();
}

void CatalogueModel::arrange() {
    rows_.clear();
    for (std::size_t i = 0; i < events_.size(); ++i) {
        if (filter_.keeps(events_[i])) {
            rows_.push_back(i);
        }
    }
    const CatalogueColumn& column = catalogueColumns.at(static_cast<std::size_t>(sortColumn_));
    if (column.number != nullptr) {
        std::vector<CellNumber> numbers(events_.size());
        std::ranges::transform(events_, numbers.begin(), column.number);
        sortRowsBy(rows_, numbers, sortOrder_);
        return;
    }
    std::vector<std::optional<std::string>> texts(events_.size());
    for (const std::size_t i : rows_) {
        const std::string text = column.text(events_[i]);
        texts[i] = text.empty() ? std::nullopt : std::optional(lowercase(text));
    }
    sortRowsBy(rows_, texts, sortOrder_);
}

void CatalogueModel::update(const EventSummary& event) {
    const auto own = std::ranges::lower_bound(events_, event.index, {}, &EventSummary::index);
    if (own != events_.end() && own->index == event.index) {
        *own = event;
    }
    if (const auto row = rowOf(event.index)) {
        emit dataChanged(index(*row, 0), index(*row, columnCount({}) - 1));
    }
}

bool CatalogueModel::isEmptyColumn(int number) const {
    const CatalogueColumn& column = catalogueColumns.at(static_cast<std::size_t>(number));
    return !events_.empty() && std::ranges::none_of(events_, [&](const EventSummary& event) {
        return column.number != nullptr ? column.number(event).has_value() : !column.text(event).empty();
    });
}

std::optional<int> CatalogueModel::rowOf(std::size_t eventIndex) const {
    const auto row = std::ranges::find(rows_, eventIndex, [this](std::size_t i) { return events_[i].index; });
    return row == rows_.end() ? std::nullopt : std::optional(static_cast<int>(row - rows_.begin()));
}

int CatalogueModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int CatalogueModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(catalogueColumns.size());
}

QVariant CatalogueModel::data(const QModelIndex& index, int role) const {
    const EventSummary& event = eventAt(index.row());
    const CatalogueColumn& column = catalogueColumns.at(static_cast<std::size_t>(index.column()));
    if (role == Qt::DisplayRole) {
        return toQt(column.text != nullptr ? column.text(event)
                                           : fixed(column.number(event), column.decimals));
    }
    if (role == Qt::TextAlignmentRole) {
        const Qt::Alignment ofText =
            std::string_view(column.heading) == "Reviewed" ? Qt::AlignHCenter : Qt::AlignLeft;
        return (Qt::AlignVCenter | (column.number != nullptr ? Qt::AlignRight : ofText)).toInt();
    }
    if (role == Qt::FontRole && event.type == falseEventType) {
        QFont struck;
        struck.setStrikeOut(true);
        return struck;
    }
    return {};
}

QVariant CatalogueModel::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole
               ? QString(catalogueColumns.at(static_cast<std::size_t>(section)).heading)
               : QVariant();
}

} // namespace hodos

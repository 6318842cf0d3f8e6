#pragma once

#include "core/catalog/event_filter.h"

#include <QAbstractTableModel>

namespace hodos {

/// The events that a search keeps, in the order of a column. Texts are made only for the rows in sight.
class CatalogueModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setEvents(std::vector<EventSummary> events);
    void setFilter(EventFilter filter);
    /// Changes one event's cells and leaves its row in place, so that it does not vanish under the analyst's
    /// hands.
    void update(const EventSummary& event);

    [[nodiscard]] std::size_t eventCount() const { return events_.size(); }
    [[nodiscard]] const EventSummary& eventAt(int row) const {
        return events_[rows_.at(static_cast<std::size_t>(row))];
    }
    [[nodiscard]] bool isEmptyColumn(int number) const;
    [[nodiscard]] std::optional<int> rowOf(std::size_t eventIndex) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    void arrange();

    std::vector<EventSummary> events_; ///< By index.
    std::vector<std::size_t> rows_;    ///< Into `events_`.
    EventFilter filter_;
    int sortColumn_ = 0;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace hodos

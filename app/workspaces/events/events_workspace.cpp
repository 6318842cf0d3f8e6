#include "app/workspaces/events/events_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/events/catalogue_edits.h"
#include "core/catalog/event_review.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QSplitter>
#include <QTableView>

namespace hodos {

namespace {

/// Qt's own fit keeps room for a sort arrow in every heading, which a small screen cannot spare.
void fitColumns(QTableView& table) {
    const QAbstractItemView& cells = table;
    for (int column = 0; column < table.model()->columnCount(); ++column) {
        const QString heading = table.model()->headerData(column, Qt::Horizontal).toString();
        table.setColumnWidth(column, std::max(cells.sizeHintForColumn(column) + 4,
                                              table.fontMetrics().horizontalAdvance(heading) + 14));
    }
}

} // namespace

EventsWorkspace::EventsWorkspace(const WorkspaceContext& context)
    : Workspace(context), model_(new CatalogueModel(this)), table_(new QTableView), search_(new QLineEdit),
      count_(plainLabel("catalogueCount")), map_(new EventMap(session())), magnitudes_(new Chart),
      depths_(new Chart) {
    setUpTable();
    search_->setObjectName("catalogueSearch");
    search_->setAccessibleName("Find events");
    search_->setPlaceholderText("Find events: m>3 depth<10 unreviewed");
    search_->setClearButtonEnabled(true);
    count_->setWordWrap(false);
    connect(search_, &QLineEdit::textChanged, this, &EventsWorkspace::search);
    connect(search_, &QLineEdit::returnPressed, table_, qOverload<>(&QWidget::setFocus));
    for (const auto& [chart, id, name] :
         {std::tuple(magnitudes_, "catalogueMagnitudes", "Magnitude and time"),
          {depths_, "catalogueDepths", "Depth section"}}) {
        chart->setObjectName(id);
        chart->setAccessibleName(name);
        chart->setDescriber(
            [this](std::size_t index) { return toQt(eventTitle(session().document().events().at(index))); });
        connect(chart, &Chart::pointClicked, this,
                [this](std::size_t index) { session().document().showEvent(index); });
    }
    map_->setObjectName("catalogueMap");
    map_->setAccessibleName("Map of events and stations");
    fill({search_, count_},
         split(Qt::Vertical, {{table_, 34},
                              {split(Qt::Horizontal,
                                     {{map_, 3}, {split(Qt::Vertical, {{magnitudes_, 1}, {depths_, 1}}), 2}}),
                               66}}));
    fillMenu(context.menu);
    connect(&session().document(), &Document::edited, this, [this] {
        isEdited_ = true;
        // An edit that is made out of sight may be of any event.
        generation_ = isVisible() ? generation_ : std::nullopt;
    });
    RefreshWhenShown::attach(*this, [this] { refresh(); }).onAnyChangeOf(session());
}

void EventsWorkspace::setUpTable() {
    table_->setObjectName("catalogue");
    table_->setAccessibleName("Events");
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(0);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setResizeContentsPrecision(50);
    table_->horizontalHeader()->setSortIndicator(0, Qt::AscendingOrder);
    table_->setSortingEnabled(true);
    connect(model_, &QAbstractItemModel::modelReset, this, &EventsWorkspace::showCurrent);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        // With more rows selected, the first stays the current event, which a merge keeps.
        const QItemSelection selection = table_->selectionModel()->selection();
        if (!isFollowing_ && selection.size() == 1 && selection.first().height() == 1) {
            session().document().showEvent(model_->eventAt(selection.first().top()).index);
        }
    });
}

void EventsWorkspace::fillMenu(QMenu& menu) {
    addCommand(menu, "nextUnreviewed", "&Next Unreviewed Event", "Ctrl+PgDown", [this] { goToUnreviewed(); });
    addCommand(menu, "markReviewed", "Mark as &Reviewed, or Unmark", "Ctrl+D",
               [this] { toggleReviewed(session()); });
    addCommand(menu, "markFalse", "Mark as &False, or Unmark", "Ctrl+Shift+D",
               [this] { toggleFalse(session()); });
    addCommand(menu, "acceptEvent", "&Accept the Event, and Go On", "Shift+Return Shift+Enter", [this] {
        if (!isReviewed(session().document().currentEvent())) {
            toggleReviewed(session());
        }
        goOnIfReviewed();
    });
    addCommand(menu, "rejectEvent", "Re&ject the Event, and Go On", "Ctrl+Del", [this] {
        if (session().document().currentEvent().type != falseEventType) {
            toggleFalse(session());
        }
        goOnIfReviewed();
    });
    menu.addSeparator();
    addCommand(menu, "mergeEvents", "&Merge the Selected Events", "", [this] {
        std::set<std::size_t> selected;
        for (const QModelIndex& row :
             isVisible() ? table_->selectionModel()->selectedRows() : QModelIndexList()) {
            selected.insert(model_->eventAt(row.row()).index);
        }
        mergeIntoCurrentEvent(session(), selected.contains(session().document().eventIndex())
                                             ? selected
                                             : std::set<std::size_t>());
    });
    addCommand(menu, "splitEvent", "&Split Off the Unticked Picks", "",
               [this] { splitCurrentEvent(session()); });
    menu.addSeparator();
    addSwitch(menu, session(), "mapResiduals", "Colour Stations by R&esidual", "",
              [](ViewState& view) -> bool& { return view.of<EventMap::Look>().byResidual; });
    addSwitch(menu, session(), "mapPaths", "Draw the &Paths", "",
              [](ViewState& view) -> bool& { return view.of<EventMap::Look>().showsPaths; });
    addCommand(menu, "mapGlobe", "Show the Whole &Globe", "",
               [this] { map_->showAbout(map_->mapFrame().projection.centre(), infinity); });
}

void EventsWorkspace::visitView(ViewState& view, ViewFields& each) const {
    each("mapResiduals", view.of<EventMap::Look>().byResidual);
    each("mapPaths", view.of<EventMap::Look>().showsPaths);
}

std::optional<Lack> EventsWorkspace::lack() const {
    const std::vector<Event>& events = session().document().events();
    if (std::ranges::all_of(events, [](const Event& event) { return event.id.empty(); })) {
        return Lack{"There are no events yet.", sharedActions().detect, sharedActions().addFiles,
                    sharedActions().fetch};
    }
    return std::nullopt;
}

void EventsWorkspace::search() {
    try {
        model_->setFilter(EventFilter(search_->text().toStdString()));
        showCharts();
        showCurrent();
        showMap();
    } catch (const Error& error) {
        // The filter of a moment ago must not pass for this one.
        model_->setFilter(EventFilter());
        showCharts();
        showMap();
        count_->setText(error.what() + QString("; all events are shown"));
    }
}

void EventsWorkspace::refresh() {
    const Document& document = session().document();
    const bool isNew = !model_->rowOf(document.eventIndex()) && isEdited_;
    if (std::exchange(generation_, document.generation()) != document.generation() || isNew) {
        model_->setEvents(summariesOf(document.events()));
        fitColumns(*table_);
        showCharts();
    } else if (isEdited_) {
        model_->update(summaryOf(document.currentEvent(), document.eventIndex()));
        showCharts();
    }
    isEdited_ = false;
    showCurrent();
    showMap();
}

void EventsWorkspace::showMap() {
    map_->refresh(session().view().of<EventMap::Look>(), epicentres_);
}

void EventsWorkspace::showCharts() {
    for (int column = 0; column < model_->columnCount({}); ++column) {
        table_->setColumnHidden(column, model_->isEmptyColumn(column));
    }
    std::vector<const EventSummary*> shown;
    std::size_t unreviewed = 0;
    for (int row = 0; row < model_->rowCount({}); ++row) {
        shown.push_back(&model_->eventAt(row));
        unreviewed += shown.back()->isReviewed ? 0 : 1;
    }
    const QString part = shown.size() < model_->eventCount() ? QString("%1 of ").arg(shown.size()) : "";
    count_->setText(part + toQt(counted(model_->eventCount(), "event")) +
                    QString(", %1 unreviewed").arg(unreviewed));
    epicentres_ = model_->eventCount() > 1 ? catalogueLayer(shown) : nullptr;
    scenes_ = CatalogueScenes(std::move(shown));
    magnitudes_->setScene(scenes_.magnitudes());
    depths_->setScene(scenes_.depths());
}

void EventsWorkspace::showCurrent() {
    const QScopedValueRollback guard(isFollowing_, true);
    const auto row = model_->rowOf(session().document().eventIndex());
    magnitudes_->setDot(row ? scenes_.magnitudePoint(model_->eventAt(*row)) : std::nullopt);
    depths_->setDot(row ? scenes_.depthPoint(model_->eventAt(*row)) : std::nullopt);
    if (!row) {
        table_->clearSelection();
    } else if (!table_->selectionModel()->isRowSelected(*row)) {
        const QModelIndex cell = model_->index(*row, 0);
        table_->selectionModel()->setCurrentIndex(cell, QItemSelectionModel::ClearAndSelect |
                                                            QItemSelectionModel::Rows);
        table_->scrollTo(cell);
    }
}

void EventsWorkspace::goOnIfReviewed() {
    if (isReviewed(session().document().currentEvent())) {
        goToUnreviewed();
    }
}

void EventsWorkspace::goToUnreviewed() {
    refresh();
    const int count = model_->rowCount({});
    const int own = model_->rowOf(session().document().eventIndex()).value_or(-1);
    for (int step = 1; step <= count; ++step) {
        if (const int row = (own + step) % count; row != own && !model_->eventAt(row).isReviewed) {
            session().document().showEvent(model_->eventAt(row).index);
            return;
        }
    }
    session().announce("No other event of the table is unreviewed");
}

} // namespace hodos

#pragma once

#include "app/ui/event_map.h"
#include "app/ui/workspace.h"
#include "app/workspaces/events/catalogue_model.h"
#include "app/workspaces/events/catalogue_scenes.h"
#include "widgets/charts/chart.h"

class QLabel;
class QLineEdit;
class QTableView;

namespace hodos {

/// The project's events as a table, beside their map, their magnitudes in time and their depths.
class EventsWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit EventsWorkspace(const WorkspaceContext& context);

    [[nodiscard]] std::optional<Lack> lack() const override;
    void visitView(ViewState& view, ViewFields& each) const override;

private:
    void setUpTable();
    void fillMenu(QMenu& menu);
    void search();
    /// Takes in what has changed in the document.
    void refresh();
    void showCharts();
    void showCurrent();
    void showMap();
    void goToUnreviewed();
    void goOnIfReviewed();

    CatalogueModel* model_;
    QTableView* table_;
    QLineEdit* search_;
    QLabel* count_;
    EventMap* map_;
    Chart* magnitudes_;
    Chart* depths_;
    CatalogueScenes scenes_;
    std::shared_ptr<const MapLayer> epicentres_;
    std::optional<int> generation_; ///< Of the document, when all events were last read.
    bool isEdited_ = false;
    bool isFollowing_ = false;
};

} // namespace hodos

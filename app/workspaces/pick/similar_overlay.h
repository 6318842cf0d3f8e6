#pragma once

#include "app/session/analysis.h"
#include "app/ui/component_panel.h"
#include "core/detect/similar_event.h"

namespace hodos {

/// Lays the most similar event's traces over the components, while the view state asks for it.
class SimilarOverlay : public QObject {
    Q_OBJECT

public:
    SimilarOverlay(Session& session, ComponentPanel& components, QObject* parent);

private:
    using Key = std::tuple<RecordsKey, Recipe, std::size_t, int, std::vector<Time>>;

    void refresh();
    void showResult();

    Session& session_;
    ComponentPanel& components_;
    std::vector<Event> candidates_;
    Analysis<Key, SimilarEvent> similar_;
};

} // namespace hodos

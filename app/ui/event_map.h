#pragma once

#include "app/session/session.h"
#include "app/ui/map_layers.h"
#include "widgets/map/map_view.h"

namespace hodos {

/// The current event with its stations, over a catalogue if one is given. A click selects an event or a
/// station.
class EventMap : public MapView {
    Q_OBJECT

public:
    struct Look {
        bool byResidual = false; ///< Else stations show the state of their picking.
        bool showsPaths = true;
        bool showsGap = false;

        bool operator==(const Look&) const = default;
    };

    explicit EventMap(Session& session, QWidget* parent = nullptr);

    /// `catalogue` and `compared` may be null.
    void refresh(const Look& look, std::shared_ptr<const MapLayer> catalogue = {},
                 const Origin* compared = nullptr);

private:
    [[nodiscard]] QString describe(MapLayer::Subject subject, std::size_t id) const;
    void select(MapLayer::Subject subject, std::size_t id);
    void addPaths(MapScene& scene, const Look& look, const Origin& origin) const;

    Session& session_;
    std::vector<StationState> stations_;
    Document::Bookmark shown_;
};

} // namespace hodos

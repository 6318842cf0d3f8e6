#pragma once

#include "app/workspaces/surface/array_feed.h"
#include "widgets/charts/chart.h"

namespace hodos {

/// One period across the array, with windows to drag and draw.
class BankChart : public Chart {
    Q_OBJECT

public:
    BankChart(Document& document, ArrayFeed& feed);

private:
    void refresh();

    ArrayFeed& feed_;
    std::tuple<std::shared_ptr<const Array>, double, std::set<std::string>> drawnFor_;
    int gesture_ = 0;
};

// These follow the feed while they are in sight. The caller owns them.

/// A click switches a station off or on.
[[nodiscard]] Chart* newFrontChart(ArrayFeed& feed);
/// A click goes to the period.
[[nodiscard]] Chart* newPhaseChart(ArrayFeed& feed);
[[nodiscard]] Chart* newTrainChart(ArrayFeed& feed);
[[nodiscard]] Chart* newTrainSpectrumChart(ArrayFeed& feed);

void switchStation(ArrayFeed& feed, std::size_t station);

} // namespace hodos

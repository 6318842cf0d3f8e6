#pragma once

#include "app/session/analysis.h"
#include "widgets/traces/day_plot.h"

namespace hodos {

/// The day plot of the selected channel.
class DayPanel : public DayPlot {
    Q_OBJECT

public:
    explicit DayPanel(Session& session, QWidget* parent = nullptr);

    /// Draws `span`, with `shown` shaded.
    void showSpan(const TimeSpan& span, const TimeSpan& shown);

private:
    using Key = std::tuple<std::vector<SegmentPtr>, TimeSpan, std::optional<Filter>>;

    void showResult();

    Session& session_;
    QString channel_;
    QString unit_;
    Analysis<Key, DayRows> rows_;
};

} // namespace hodos

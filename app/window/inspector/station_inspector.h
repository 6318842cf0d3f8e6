#pragma once

#include "app/session/analysis.h"
#include "app/window/inspector/fact_lists.h"

#include <QWidget>

class QHBoxLayout;
class QMenu;
class QTabBar;

namespace hodos {

class Chart;

/// All that is known of the selected sensor, one channel at a time, and the ways to correct it.
class StationInspector : public QWidget {
    Q_OBJECT

public:
    explicit StationInspector(Session& session, QWidget* parent = nullptr);

    /// Adds its commands. It must be in its dock by then.
    void connectTo(QMenu& menu);

private:
    /// What takes reading the files.
    struct Findings {
        Facts quality;
        Facts header;
    };

    /// Null without records.
    [[nodiscard]] const Recording* inspectedChannel() const;
    [[nodiscard]] SegmentPtr inspectedSegment() const;
    /// The inspected channel if it has an azimuth, and else the sensor's first horizontal; null if there is
    /// none.
    [[nodiscard]] SegmentPtr horizontalSegment() const;

    void refresh();
    void showChannels();
    void showResponse(const Segment& segment, const ChannelFacts& facts);

    Session& session_;
    QTabBar* channels_;
    FactSheet* facts_;
    FactSheet* epochs_;
    FactSheet* header_;
    Chart* amplitude_;
    Chart* phase_;
    QHBoxLayout* buttons_;
    std::string chosenChannel_; ///< Its code, which carries over to the next sensor.
    Analysis<std::pair<std::vector<SegmentPtr>, SegmentPtr>, Findings> findings_;
};

} // namespace hodos

#pragma once

#include "app/session/session.h"
#include "app/ui/component_panel.h"
#include "app/ui/section_panel.h"

class QMenu;

namespace hodos {

class DayPanel;
class OverviewStrip;

/// Moves the section and the components through continuous records, by the strip, the day plot and keys.
class TimeNavigator : public QObject {
    Q_OBJECT

public:
    /// `sectionSlot` gives way to the day plot.
    TimeNavigator(Session& session, SectionPanel& section, ComponentPanel& components, QWidget& sectionSlot,
                  QWidget& workspace);

    [[nodiscard]] QWidget* strip() const;
    [[nodiscard]] QWidget* dayPlot() const;
    void fillMenu(QMenu& menu);

private:
    /// Centres both views there, leaving an event whose waves cannot be there.
    void goTo(Time time);
    void turnPage(int direction);
    void refresh();
    void followViews();
    [[nodiscard]] TimeSpan shownSpan() const;

    Session& session_;
    SectionPanel& section_;
    ComponentPanel& components_;
    QWidget& sectionSlot_;
    OverviewStrip* strip_;
    DayPanel* day_;
    std::vector<SegmentPtr> surveyed_;
    bool isContinuous_ = false;
    Job job_;
};

} // namespace hodos

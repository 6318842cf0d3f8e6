#pragma once

#include "core/gather/record_overview.h"

#include <QWidget>

namespace hodos {

/// All the records in one low strip: their coverage and activity, the events, and the part that is in view.
class OverviewStrip : public QWidget {
    Q_OBJECT

public:
    struct Mark {
        Time time;
        std::size_t event = 0;
        bool isReviewed = false;
        bool isCurrent = false;

        bool operator==(const Mark&) const = default;
    };

    explicit OverviewStrip(QWidget* parent = nullptr);

    void setOverview(RecordOverview overview);
    void setMarks(std::vector<Mark> marks);
    void setShown(const TimeSpan& shown);

    [[nodiscard]] const RecordOverview& overview() const { return overview_; }
    [[nodiscard]] double pixelOf(Time time) const;

signals:
    /// By a click or a drag below the marks.
    void timeChosen(hodos::Time time);
    void markClicked(std::size_t event);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QRectF band() const;
    [[nodiscard]] Time timeAt(double xPx) const;
    void paintRecords(QPainter& painter) const;
    void paintTimes(QPainter& painter) const;

    RecordOverview overview_;
    std::vector<Mark> marks_;
    TimeSpan shown_ = TimeSpan::none();
    bool isDragging_ = false;
};

} // namespace hodos

#pragma once

#include "app/workspaces/times/bulletin_feed.h"
#include "widgets/charts/chart.h"

namespace hodos {

/// Keeps the charts of picks, residuals and lags up to date. The caller gives the widgets their places, and
/// so owns them.
class TimeCharts : public QObject {
    Q_OBJECT

public:
    TimeCharts(Session& session, BulletinFeed& feed, QObject* parent);

    [[nodiscard]] Chart* picks() const { return picks_; }
    /// By distance, by azimuth and as a histogram, side by side.
    [[nodiscard]] QWidget* residuals() const { return residuals_; }
    [[nodiscard]] Chart* wadati() const { return wadati_; }

signals:
    /// A point was clicked, and its event and pick are now the selected ones.
    void pickChosen();

private:
    [[nodiscard]] Chart* makeChart(const QString& id, const QString& name);
    void showResiduals();
    [[nodiscard]] QString describe(std::size_t id) const;

    Session& session_;
    BulletinFeed& feed_;
    Chart* picks_;
    Chart* byDistance_;
    Chart* byAzimuth_;
    Chart* histogram_;
    Chart* wadati_;
    QWidget* residuals_;
};

} // namespace hodos

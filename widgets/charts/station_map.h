#pragma once

#include <QWidget>

#include <optional>
#include <vector>

namespace hodos {

/// Stations by azimuth and distance about the epicentre, north up. It has no seam at 180° of longitude.
class StationMap : public QWidget {
    Q_OBJECT

public:
    struct Station {
        std::size_t number = 0; ///< The owner's, handed back on a click.
        double azimuthDeg = 0;
        double distance = 0;
        bool picked = false;
        bool hidden = false;
        bool selected = false;

        bool operator==(const Station&) const = default;
    };

    explicit StationMap(QWidget* parent = nullptr);

    /// `unit` follows the distance of the outer ring: " km" or "°".
    void setStations(std::vector<Station> stations, const QString& unit);

signals:
    void stationClicked(std::size_t number);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] double radiusPx() const;
    [[nodiscard]] QPointF pixelOf(double azimuthDeg, double distance) const;

    std::vector<Station> stations_;
    QString unit_;
    double ringDistance_ = 1;
};

} // namespace hodos

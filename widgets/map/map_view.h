#pragma once

#include "widgets/map/map_frame.h"
#include "widgets/map/map_scene.h"

namespace hodos {

/// A map at any scale. The wheel zooms, a drag turns the globe, and a double click shows all again.
class MapView : public PlotView {
    Q_OBJECT

public:
    using Describer = std::function<QString(MapLayer::Subject subject, std::size_t id)>;

    explicit MapView(QWidget* parent = nullptr);

    /// The user's own zoom holds until `fitAll`.
    void setScene(MapScene scene);
    /// What the pointer shows over a marker.
    void setDescriber(Describer describer) { describer_ = std::move(describer); }
    /// `radiusKm` reaches the nearer edge.
    void showAbout(const GeoPoint& centre, double radiusKm);
    void fitAll() override;
    void zoomBy(double factor) override;
    void panBy(double shareOfWidth) override;

    [[nodiscard]] const MapScene& scene() const { return scene_; }
    [[nodiscard]] MapFrame mapFrame() const { return framed(frame()); }
    [[nodiscard]] QPointF pixelOf(const GeoPoint& place) const {
        return mapFrame().pixel(EarthPoint::of(place));
    }

signals:
    void markerClicked(hodos::MapLayer::Subject subject, std::size_t id);
    /// Away from every marker, or with Ctrl.
    void placeClicked(const hodos::GeoPoint& place);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& plot) override;
    void writeCsv(std::ostream& stream) const override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Drag {
        QPointF startPx;
        MapFrame startFrame;
        bool moved = false;
    };

    [[nodiscard]] MapFrame framed(const PlotFrame& plot) const;
    [[nodiscard]] std::optional<std::pair<MapLayer::Subject, std::size_t>>
    markerAt(const QPointF& pixel) const;
    [[nodiscard]] double legendTopPx() const;
    void fitLegend();

    MapScene scene_;
    Describer describer_;
    MapProjection projection_;
    double radiusKm_ = MapProjection::rimKm;
    bool isZoomed_ = false;
    std::optional<Drag> drag_;
};

} // namespace hodos

#pragma once

#include "core/rays/phase.h"
#include "widgets/plot/plot_view.h"

#include <vector>

namespace hodos {

/// Rays from the source to one station: through flat layers, or through the globe.
class RayDiagram : public PlotView {
    Q_OBJECT

public:
    struct Ray {
        QString phase;
        std::vector<RayPoint> points;
        bool selected = false;
    };
    struct Scene {
        VelocityModel model;
        double sourceDepthKm = 0;
        double rangeKm = 0;
        QString station;
        std::vector<Ray> rays;
    };

    explicit RayDiagram(QWidget* parent = nullptr);

    void setScene(Scene scene);
    [[nodiscard]] const Scene& scene() const { return scene_; }
    /// Whether it shows the globe. Rays that stay shallow in a spherical model are drawn as in flat layers.
    [[nodiscard]] bool showsGlobe() const { return globe_; }
    [[nodiscard]] QPointF pixelOf(const RayPoint& point) const {
        return pixelIn(frame(), point.rangeKm, point.depthKm);
    }

signals:
    void rayClicked(const QString& phase);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QPointF pixelIn(const PlotFrame& frame, double rangeKm, double depthKm) const;
    void paintLayers(QPainter& painter, const PlotFrame& frame) const;
    void paintGlobe(QPainter& painter, const PlotFrame& frame) const;
    void paintRay(QPainter& painter, const PlotFrame& frame, const Ray& ray) const;
    void paintEnds(QPainter& painter, const PlotFrame& frame) const;

    Scene scene_;
    bool globe_ = false;
    QRectF globeBoundsKm_; ///< The part of the globe that the rays need, with its centre at the origin.
};

} // namespace hodos

#pragma once

#include "core/model/velocity_model.h"
#include "widgets/plot/plot_view.h"

#include <cstdint>

namespace hodos {

/// vp and vs against depth. Interfaces, velocities and the source can be dragged; the wheel zooms in depth.
class VelocityPlot : public PlotView {
    Q_OBJECT

public:
    explicit VelocityPlot(QWidget* parent = nullptr);

    /// `second` is drawn dotted. Without a source depth there is no source to drag.
    void setModels(const VelocityModel& model, const std::optional<VelocityModel>& second,
                   std::optional<double> sourceDepthKm);

    /// In depth, from the surface down.
    void zoomBy(double factor) override;
    void fitAll() override;

signals:
    /// The requests between these two are one gesture, each from the model as it was at its start.
    void dragStarted();
    void dragEnded();
    void modelRequested(const hodos::VelocityModel& model, const QString& stepName);
    void sourceDepthRequested(double depthKm);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    struct Handle {
        enum class Kind : std::uint8_t { Source, Interface, Velocity };
        Kind kind = Kind::Source;
        double depthKm = 0;
        std::size_t row = 0;
        Wave wave = Wave::P;
    };
    struct Drag {
        Handle handle;
        VelocityModel model;
        QPointF startPx;
    };

    [[nodiscard]] std::optional<Handle> handleAt(const QPointF& pixel) const;
    void showDownTo(double depthKm);
    void paintMarks(QPainter& painter, const PlotFrame& frame) const;

    VelocityModel model_;
    std::optional<VelocityModel> second_;
    std::optional<double> sourceDepthKm_;
    std::optional<double> zoomedDepthKm_;
    std::optional<Drag> drag_;
};

} // namespace hodos

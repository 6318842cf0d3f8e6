#pragma once

#include "core/source/first_motions.h"
#include "widgets/charts/chart_scene.h"
#include "widgets/plot/beachball.h"

namespace hodos {

struct FocalScene {
    /// Planes that are drawn for comparison.
    struct Outline {
        QString name;
        DoubleCouple source;
        Ink ink = Ink::Text;
    };

    QString title{};
    QString detail{};
    QString placeholder{};
    std::vector<FirstMotion> motions{};
    std::optional<std::size_t> selected{};
    std::optional<DoubleCouple> source{}; ///< It is shaded, and first motions are judged against it.
    std::vector<DoubleCouple> acceptable{};
    std::vector<Outline> outlines{};
};

/// First motions and nodal planes. A click selects a symbol, and a drag turns the planes.
class FocalSphere : public PlotView {
    Q_OBJECT

public:
    explicit FocalSphere(QWidget* parent = nullptr);

    void setScene(FocalScene scene);
    [[nodiscard]] const FocalScene& scene() const { return scene_; }
    [[nodiscard]] FocalNet net() const { return netIn(frame()); }

signals:
    void motionClicked(std::size_t motion);
    /// The requests between these two are one gesture.
    void turnStarted();
    void turnEnded();
    void turnRequested(const hodos::DoubleCouple& source);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Drag {
        QPointF startPx;
        DoubleCouple start;
        bool moved = false;
    };

    [[nodiscard]] FocalNet netIn(const PlotFrame& frame) const;
    [[nodiscard]] std::optional<std::size_t> motionAt(const QPointF& pixel) const;
    void paintPlanes(QPainter& painter, const PlotFrame& frame) const;
    void paintMotions(QPainter& painter, const PlotFrame& frame) const;
    void paintKey(QPainter& painter, const PlotFrame& frame) const;

    FocalScene scene_;
    std::optional<Drag> drag_;
};

} // namespace hodos

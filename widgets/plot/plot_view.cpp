#include "widgets/plot/plot_view.h"

#include "core/io/file.h"
#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "widgets/plot/picture_file.h"
#include "widgets/plot/ticks.h"
#include "widgets/style/qt_text.h"

#include <qcustomplot.h>

namespace hodos {
namespace {

/// The one plottable. It draws everything in one pass, with no QCustomPlot data container.
class LayerPlottable final : public QCPAbstractPlottable {
public:
    LayerPlottable(QCustomPlot* plot, std::function<void(QCPPainter&)> paint)
        : QCPAbstractPlottable(plot->xAxis, plot->yAxis), paint_(std::move(paint)) {}

    double selectTest(const QPointF& /*pos*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
        return -1;
    }
    QCPRange getKeyRange(bool& foundRange, QCP::SignDomain /*domain*/) const override {
        foundRange = false;
        return {};
    }
    QCPRange getValueRange(bool& foundRange, QCP::SignDomain domain,
                           const QCPRange& /*keys*/) const override {
        return getKeyRange(foundRange, domain);
    }

private:
    [[nodiscard]] QRect clipRect() const override { return mParentPlot->viewport(); }
    void draw(QCPPainter* painter) override { paint_(*painter); }
    void drawLegendIcon(QCPPainter* /*painter*/, const QRectF& /*rect*/) const override {}

    std::function<void(QCPPainter&)> paint_;
};

/// Ticks at round times of day, on an axis of seconds after `zero`.
class ClockTicker final : public QCPAxisTicker {
public:
    explicit ClockTicker(Time zero) : zero_(zero) {
        const CivilTime civil = zero.civil();
        setTickOrigin(
            Time::fromCivil({civil.year, civil.month, civil.day}).value_or(zero).secondsSince(zero));
    }

private:
    double getTickStep(const QCPRange& range) override {
        stepS_ = roundClockStepS(range.size() / mTickCount);
        return stepS_;
    }

    int getSubTickCount(double /*tickStep*/) override { return 0; }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/,
                         int /*precision*/) override {
        return clockTickText(zero_.plusSeconds(tick), stepS_);
    }

    Time zero_;
    double stepS_ = 1;
};

/// For an axis of common logarithms.
class LogTicker final : public QCPAxisTicker {
    double getTickStep(const QCPRange& range) override { return range.size() / mTickCount; }
    int getSubTickCount(double /*tickStep*/) override { return 0; }

    QVector<double> createTickVector(double tickStep, const QCPRange& range) override {
        return logarithmicTicks({range.lower, range.upper}, tickStep);
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/,
                         int /*precision*/) override {
        return QString::number(std::pow(10, tick), 'g', 4)
            .replace("e+0", "e")
            .replace("e+", "e")
            .replace("e-0", "e-");
    }
};

/// For an axis that is labelled in a smaller unit than its values have.
class ScaledTicker final : public QCPAxisTicker {
public:
    explicit ScaledTicker(double factor) : factor_(factor) {}

private:
    QString getTickLabel(double tick, const QLocale& locale, QChar format, int precision) override {
        return QCPAxisTicker::getTickLabel(tick * factor_, locale, format, precision);
    }

    double factor_;
};

QSharedPointer<QCPAxisTicker> numberTicker(bool isLog, const QString& label, const DisplayUnits& units) {
    if (isLog) {
        return QSharedPointer<QCPAxisTicker>(new LogTicker);
    }
    return QSharedPointer<QCPAxisTicker>(
        new ScaledTicker(units.relabelled(label) == label ? 1 : units.factor()));
}

void styleAxis(QCPAxis& axis, const Theme& theme, const QFont& font) {
    const QPen pen(faded(theme.faintText, 0.7), 0);
    axis.setBasePen(pen);
    axis.setTickPen(pen);
    axis.setSubTickPen(pen);
    axis.setTickLength(0, 4);
    axis.setSubTickLength(0, 2);
    axis.setTickLabelColor(theme.faintText);
    axis.setLabelColor(theme.text);
    axis.setTickLabelFont(font);
    axis.setLabelFont(font);
    axis.setTickLabelPadding(2);
    axis.setLabelPadding(4);
    axis.setNumberFormat("g");
    axis.setNumberPrecision(12);
    axis.grid()->setPen(QPen(theme.grid, 0));
    axis.grid()->setZeroLinePen(QPen(theme.grid, 0));
}

} // namespace

/// QCustomPlot with buffers that are filled only when they are to be seen, and redrawn in part. Its own are
/// redrawn whole, and even while hidden.
class PlotView::Canvas final : public QCustomPlot {
public:
    explicit Canvas(PlotView& view) : QCustomPlot(&view), view_(view) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setAttribute(Qt::WA_OpaquePaintEvent);
        setFocusPolicy(Qt::NoFocus);
        setLocale(QLocale::c());
        auto* plottable = new LayerPlottable(this, [&view](QCPPainter& painter) {
            const bool exporting = painter.modes().testFlag(QCPPainter::pmNoCaching);
            const bool vectorOutput = painter.paintEngine()->type() != QPaintEngine::Raster;
            view.paint(Layer::Content, painter, exporting, vectorOutput);
            if (exporting) {
                view.paint(Layer::Marks, painter, exporting, vectorOutput);
            }
        });
        // QCustomPlot would shift by half a pixel, and positions here are exact.
        plottable->setAntialiased(false);
    }

    void invalidate(Layer layer, const QRegion& part) {
        contentIsStale_ = contentIsStale_ || layer == Layer::Content;
        if (layer != Layer::Cursor) {
            staleMarks_ += part;
        }
        update(part);
    }

private:
    void resizeEvent(QResizeEvent* /*event*/) override { setViewport(rect()); }

    void paintEvent(QPaintEvent* /*event*/) override {
        const double ratio = devicePixelRatioF();
        if (const QSize pixels(qCeil(width() * ratio), qCeil(height() * ratio));
            content_.size() != pixels || content_.devicePixelRatio() != ratio) {
            for (QImage* image : {&content_, &marked_}) {
                *image = QImage(pixels, QImage::Format_RGB32);
                image->setDevicePixelRatio(ratio);
            }
            setBufferDevicePixelRatio(ratio);
            contentIsStale_ = true;
        }
        if (std::exchange(contentIsStale_, false)) {
            content_.fill(Theme::of(view_.palette()).background);
            QCPPainter painter(&content_);
            draw(&painter);
            staleMarks_ = rect();
        }
        if (const QRegion stale = std::exchange(staleMarks_, {}); !stale.isEmpty()) {
            QPainter painter(&marked_);
            painter.setClipRegion(stale);
            painter.drawImage(0, 0, content_);
            view_.paint(Layer::Marks, painter, false, false);
        }
        QPainter painter(this);
        painter.drawImage(0, 0, marked_);
        view_.paint(Layer::Cursor, painter, false, false);
    }

    PlotView& view_;
    QImage content_;
    QImage marked_; ///< The content with the marks on it.
    bool contentIsStale_ = true;
    QRegion staleMarks_;
};

PlotView::PlotView(QWidget* parent) : QWidget(parent), plot_(new Canvas(*this)) {
    setMouseTracking(true);
    setMinimumSize(160, 120);
    setAxes({});
}

void PlotView::setCaption(const QString& title, const QString& detail) {
    if (const Caption caption{title, detail}; std::exchange(caption_, caption) != caption) {
        restyle();
    }
}

void PlotView::setPlaceholder(const QString& text) {
    placeholder_ = text;
    restyle();
}

PlotFrame PlotView::frame() const {
    return {plot_->viewport().marginsRemoved(plot_->axisRect()->margins()),
            {plot_->xAxis->range().lower, plot_->xAxis->range().upper},
            {plot_->yAxis->range().lower, plot_->yAxis->range().upper},
            axes_.yGrowsDown,
            Theme::of(palette())};
}

void PlotView::setAxes(const Axes& axes) {
    axes_ = axes;
    plot_->xAxis->setTicker(axes.clockZero ? QSharedPointer<QCPAxisTicker>(new ClockTicker(*axes.clockZero))
                                           : numberTicker(axes.xIsLog, axes.xLabel, units_));
    plot_->yAxis->setTicker(numberTicker(axes.yIsLog, axes.yLabel, units_));
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        axis->ticker()->setTickStepStrategy(QCPAxisTicker::tssReadability);
    }
    labelXAxis();
    plot_->yAxis->setLabel(units_.relabelled(axes.yLabel));
    plot_->yAxis->setRangeReversed(axes.yGrowsDown);
    restyle();
}

void PlotView::labelXAxis() {
    QString label = units_.relabelled(axes_.xLabel);
    if (axes_.clockZero) {
        const auto dayAt = [this](double seconds) {
            return toQt(isoText(axes_.clockZero->plusSeconds(seconds))).left(10);
        };
        const QString first = dayAt(plot_->xAxis->range().lower);
        const QString last = dayAt(plot_->xAxis->range().upper);
        label.replace("(UTC)", "(UTC, " + first + (last == first ? "" : " to " + last) + ')');
    }
    plot_->xAxis->setLabel(label);
}

QString PlotView::xLabel() const {
    return plot_->xAxis->label();
}

void PlotView::setUnits(const DisplayUnits& units) {
    if (std::exchange(units_, units) != units) {
        setAxes(Axes(axes_));
    }
}

void PlotView::setRanges(const Interval& x, const Interval& y) {
    plot_->xAxis->setRange(x.low, x.high);
    plot_->yAxis->setRange(y.low, y.high);
    labelXAxis();
    redraw();
}

void PlotView::setRightMargin(int pixels) {
    rightMarginPx_ = pixels;
    restyle();
}

void PlotView::setHeadroom(int pixels) {
    if (std::exchange(headroomPx_, pixels) != pixels) {
        restyle();
    }
}

void PlotView::redraw() {
    redraw(Layer::Content);
}

void PlotView::redraw(Layer layer) {
    redraw(layer, rect());
}

void PlotView::redraw(Layer layer, const QRegion& part) {
    plot_->invalidate(layer, part);
}

void PlotView::restyle() {
    const Theme theme = Theme::of(palette());
    plot_->setBackground(theme.background);
    plot_->setFont(font());
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        styleAxis(*axis, theme, font());
    }
    const bool shown = axes_.visible && placeholder_.isEmpty();
    plot_->xAxis->setVisible(shown);
    plot_->yAxis->setVisible(shown && (!axes_.yLabel.isEmpty() || axes_.sharesY));
    plot_->yAxis->setTickLabels(!axes_.sharesY);
    plot_->xAxis->grid()->setVisible(plot_->xAxis->visible());
    plot_->yAxis->grid()->setVisible(shown && axes_.yGrid);
    const int linePx = fontMetrics().height();
    plot_->xAxis->ticker()->setTickCount(std::clamp(
        axes_.clockZero ? (width() - rightMarginPx_) / (linePx * 8) : width() / (linePx * 7), 2, 12));
    plot_->yAxis->ticker()->setTickCount(
        std::clamp(height() / (linePx * (axes_.yGrid ? 4 : 5)), axes_.yGrid ? 3 : 2, 10));
    // Fixed margins keep the plot from shifting under the pointer as tick labels change.
    plot_->axisRect()->setAutoMargins(QCP::msNone);
    plot_->axisRect()->setMargins(
        {shown && !axes_.sharesY && !axes_.isFlushLeft ? 4 * linePx + 8 : 14,
         std::max(headroomPx_, caption_ == Caption() ? 8 : Caption::heightPx(font())), rightMarginPx_,
         shown ? (axes_.xLabel.isEmpty() ? 1 : 2) * linePx + 14 : 8});
    redraw();
}

void PlotView::paint(Layer layer, QPainter& painter, bool exporting, bool vectorOutput) {
    ++paintCounts_.at(static_cast<std::size_t>(layer));
    PlotFrame current = frame();
    current.exporting = exporting;
    current.vectorOutput = vectorOutput;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(font());
    if (layer == Layer::Content) {
        painter.setPen(current.theme.faintText);
        const QRectF whole = plot_->viewport();
        painter.drawText(whole.adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
        if (placeholder_.isEmpty() || !caption_.title.isEmpty()) {
            caption_.paint(painter, QRectF(6, 0, whole.width() - 16, Caption::heightPx(font())),
                           current.area.left(), current.theme);
        }
    } else if (layer == Layer::Cursor && showsFocus_) {
        painter.setPen(QPen(palette().highlight(), 2));
        painter.drawRect(QRectF(rect()).adjusted(1, 1, -1, -1));
    }
    if (placeholder_.isEmpty() && !current.area.isEmpty()) {
        paintLayer(layer, painter, current);
    }
}

bool PlotView::canExportTo(const QString& path) {
    return QStringList{"png", "pdf", "svg", "csv"}.contains(QFileInfo(path).suffix().toLower());
}

void PlotView::exportTo(const QString& path, const QSize& pixels) {
    exportPlaced({{this, QRect({}, pixels)}}, path, pixels);
}

void PlotView::exportFigure(QWidget& figure, const QString& path) {
    Placed plots;
    for (PlotView* plot : figure.findChildren<PlotView*>()) {
        if (plot->isVisible()) {
            plots.emplace_back(plot, QRect(plot->mapTo(&figure, QPoint()), plot->size()));
        }
    }
    exportPlaced(plots, path, figure.size());
}

void PlotView::exportPlaced(const Placed& plots, const QString& path, const QSize& pixels) {
    if (!canExportTo(path)) {
        throw Error(path.toStdString() + ": the name must end in .png, .pdf, .svg or .csv");
    }
    const QString extension = QFileInfo(path).suffix().toLower();
    if (extension == "csv") {
        replaceFile(path.toStdString(), [&](std::ostream& stream) { plots.at(0).first->writeCsv(stream); });
        return;
    }
    const PlotView& first = *plots.at(0).first;
    const auto paintOn = [&](QPaintDevice& device) {
        QCPPainter painter(&device);
        painter.setMode(QCPPainter::pmVectorized, extension != "png");
        // A hairline would vanish in print.
        painter.setMode(QCPPainter::pmNonCosmetic, extension != "png");
        painter.fillRect(QRect({}, pixels), first.frame().theme.background);
        for (const auto& [view, place] : plots) {
            painter.save();
            painter.translate(place.topLeft());
            view->plot_->toPainter(&painter, place.width(), place.height());
            painter.restore();
        }
    };
    replaceFile(path.toStdString(), PictureFile{extension, pixels, first.logicalDpiX(), first.caption_.title}
                                        .bytes(paintOn)
                                        .toStdString());
}

bool PlotView::event(QEvent* event) {
    if (event->type() == QEvent::MouseMove) {
        pointerPx_ = static_cast<QMouseEvent*>(event)->position();
    } else if (event->type() == QEvent::Leave || event->type() == QEvent::Hide) {
        pointerPx_.reset();
    } else if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) {
        // Focus is shown only when it came by the Tab key, since a user who clicked knows which plot has it.
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        showsFocus_ = event->type() == QEvent::FocusIn &&
                      (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason);
        redraw(Layer::Cursor);
    }
    return QWidget::event(event);
}

void PlotView::resizeEvent(QResizeEvent* /*event*/) {
    plot_->setGeometry(rect());
    plot_->setViewport(rect());
    restyle();
}

void PlotView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        restyle();
    }
}

} // namespace hodos

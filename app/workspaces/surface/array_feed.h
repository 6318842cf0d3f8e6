#pragma once

#include "app/session/session.h"
#include "core/surface/arrivals.h"

namespace hodos {

/// The current event's array, its arrivals at each period, and which of them is in hand. Records are read and
/// searched in the background; a dragged window is fitted at once.
class ArrayFeed : public QObject {
    Q_OBJECT

public:
    ArrayFeed(Session& session, QObject* parent);
    ~ArrayFeed() override { session_.jobs().cancel(this); }

    /// Nothing is read while it is off.
    void setActive(bool active);

    /// Null while `problem` says why.
    [[nodiscard]] const std::shared_ptr<const Array>& array() const { return measured_.array; }
    [[nodiscard]] const ArrayResults& results() const { return measured_.results; }
    /// Why the period in hand has no arrival.
    [[nodiscard]] QString problem() const;
    [[nodiscard]] const SurfaceStudy& surface() const { return session_.document().work().surface; }
    [[nodiscard]] EventStudy study() const;

    /// Never empty.
    [[nodiscard]] const std::vector<double>& periodsS() const { return periodsS_; }
    [[nodiscard]] std::size_t periodIndex() const;
    [[nodiscard]] double periodS() const { return periodsS_[periodIndex()]; }
    [[nodiscard]] std::size_t arrivalIndex() const;
    /// Null if there is none.
    [[nodiscard]] const Wavefront* front() const;
    /// Those of the period in hand, whether found or set.
    [[nodiscard]] std::vector<Interval> windowsS() const;

    /// Without an arrival, the period's main one.
    void select(std::size_t period, std::optional<std::size_t> arrival = std::nullopt);
    /// One undo step.
    void edit(const QString& stepName, const std::function<void(EventStudy&)>& change, int gesture = 0);
    void editWindows(const QString& stepName, const std::function<void(std::vector<Interval>&)>& change,
                     int gesture = 0);

signals:
    void changed();

private:
    struct Measured {
        std::shared_ptr<const Array> array;
        std::vector<double> periodsS;
        double taperedShare = 1;
        EventStudy study;
        ArrayResults results; ///< By period, like `problems`.
        std::vector<std::string> problems;
        Diagnostics diagnostics;

        void measure(std::size_t period);
    };

    void refresh();
    /// True if the results are up to date with no more than the set windows of the period in hand fitted
    /// again.
    [[nodiscard]] bool refitted();
    [[nodiscard]] std::span<const Wavefront> fronts() const;

    Session& session_;
    bool active_ = false;
    std::optional<std::tuple<std::vector<SegmentPtr>, const Archive*, std::optional<Origin>, GroundMotion,
                             std::vector<double>>>
        readFor_;
    Measured measured_;
    std::vector<double> periodsS_;
    std::optional<std::size_t> arrival_;
};

} // namespace hodos

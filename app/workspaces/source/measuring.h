#pragma once

#include "app/session/session.h"
#include "core/source/event_sizing.h"

namespace hodos {

/// Measures magnitudes in the background, as one undo step.
class Measuring : public QObject {
    Q_OBJECT

public:
    Measuring(Session& session, QObject* parent);

    void measureCurrent();
    /// Every real event that has records.
    void measureAll();
    /// The current event's, and the channels that gave none when it was last measured.
    [[nodiscard]] std::vector<MagnitudeReading> readings() const;
    /// Changes the current event's readings, and makes its magnitudes anew.
    void edit(const QString& stepName, const std::function<void(Event&)>& change);

signals:
    void finished();

private:
    struct Result {
        std::size_t index = 0;
        SizingOrder order;
        std::optional<AmplitudeMeter::Measured> measured{};
    };

    void start(const std::vector<std::size_t>& events);
    void apply(std::vector<Result> results);
    void tellOfCurrent();
    [[nodiscard]] std::vector<MagnitudeReading> readingsOf(const Event& event, const LocalScale& scale) const;
    [[nodiscard]] LocalScale scaleOfCurrent() const;

    Session& session_;
    /// By event, with the origin that they hold for.
    std::map<std::string, std::pair<Hypocentre, std::vector<MagnitudeReading>>> omissions_;
    Job job_;
};

} // namespace hodos

#pragma once

#include "app/session/event_snapshot.h"
#include "app/session/session.h"

namespace hodos {

/// What every analysis of the current event's records depends on.
struct RecordsKey {
    std::vector<SegmentPtr> segments;
    std::shared_ptr<const Archive> archive;
    std::optional<Hypocentre> origin;
    GroundMotion motion;

    [[nodiscard]] static RecordsKey ofAllSensors(const Session& session);
    [[nodiscard]] static RecordsKey ofSelectedSensor(const Session& session);
    bool operator==(const RecordsKey&) const = default;
};

/// A result for the current event that is computed in the background, and again only when its `Key` changes.
/// The key holds all that the result depends on.
template <class Key, class Result>
class Analysis {
public:
    /// Throws `Error` to say why there is no result.
    using Work = std::function<Result(const EventSnapshot&, Diagnostics&, const TaskControl&)>;

    /// `arrived` is called with each new result or problem, after its diagnostics have been reported.
    Analysis(Session& session, QString title, std::function<void()> arrived)
        : session_(session), title_(std::move(title)), arrived_(std::move(arrived)), job_(session.jobs()) {}

    /// The latest to arrive. It is a default one before that, and while there is a problem.
    [[nodiscard]] const Result& result() const { return outcome_.result; }
    /// That of `result`.
    [[nodiscard]] const std::optional<Key>& key() const { return outcome_.key; }
    /// A sentence; empty if there is none.
    [[nodiscard]] const QString& problem() const { return outcome_.problem; }
    [[nodiscard]] bool isRunning() const { return job_.isRunning(); }

    /// Starts the work, unless its result is here or on its way. `problemLead` goes before an error's cause.
    bool request(const Key& key, Work work, const QString& problemLead = {}) {
        if (asked_ == key && (job_.isRunning() || outcome_.key == key)) {
            return false;
        }
        asked_ = key;
        job_.start(
            title_,
            [key, problemLead, work = std::move(work),
             snapshot =
                 std::make_shared<const EventSnapshot>(session_.document())](const TaskControl& control) {
                Outcome outcome{key};
                try {
                    outcome.result = work(*snapshot, outcome.diagnostics, control);
                } catch (const Error& error) {
                    outcome.problem = problemLead + error.what() + '.';
                }
                return outcome;
            },
            [this](Outcome outcome) {
                outcome_ = std::move(outcome);
                session_.report(condensed(outcome_.diagnostics));
                arrived_();
            });
        return true;
    }
    /// Takes a result that the caller has computed, in place of any on its way.
    void adopt(const Key& key, Result result) {
        job_.cancel();
        asked_ = key;
        outcome_ = {key, std::move(result)};
    }
    /// Keeps the result, but lets the next request compute it again.
    void invalidate() { asked_.reset(); }
    void clear() {
        job_.cancel();
        asked_.reset();
        outcome_ = {};
    }

private:
    struct Outcome {
        std::optional<Key> key;
        Result result{};
        QString problem{};
        Diagnostics diagnostics{};
    };

    Session& session_;
    QString title_;
    std::function<void()> arrived_;
    std::optional<Key> asked_;
    Outcome outcome_;
    Job job_;
};

} // namespace hodos

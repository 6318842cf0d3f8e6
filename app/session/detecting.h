#pragma once

#include "app/session/session.h"
#include "core/detect/detect_settings.h"

namespace hodos {

struct DetectOrder {
    DetectSettings settings{};
    TimeSpan span{};
    std::vector<Event> templates{}; ///< None searches for any event.
};

/// Searches the records in the background, and adds what it finds as one undo step, also if it is cancelled.
class Detecting : public QObject {
    Q_OBJECT

public:
    Detecting(Session& session, QObject* parent);

    void start(const DetectOrder& order);
    [[nodiscard]] bool isRunning() const { return job_.isRunning(); }

private:
    struct Search;

    void addFinds(bool isComplete);

    Session& session_;
    std::shared_ptr<Search> search_;
    Job job_;
};

} // namespace hodos

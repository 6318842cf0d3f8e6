#include "app/session/detecting.h"

#include "core/catalog/catalog.h"
#include "core/detect/detector.h"
#include "core/detect/matched_filter.h"
#include "core/formats/models/model_file.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

/// The job's thread only sets `found` and `reached`; the rest does not change once it has started.
struct Detecting::Search {
    std::shared_ptr<const Archive> archive;
    Gather gather;
    VelocityModel model;
    std::vector<Event> known;

    std::mutex mutex{};
    std::vector<Event> found{};
    std::optional<Time> reached{};
};

Detecting::Detecting(Session& session, QObject* parent)
    : QObject(parent), session_(session), job_(session.jobs()) {
    // A job that is cancelled, or fails, delivers nothing.
    connect(&session.jobs(), &Jobs::becameIdle, this, [this] { addFinds(false); });
    connect(&session.document(), &Document::leaving, this, [this] {
        job_.cancel();
        search_.reset();
    });
}

void Detecting::start(const DetectOrder& order) {
    addFinds(false);
    const Document& document = session_.document();
    Diagnostics toldWhenOpened;
    search_ = std::make_shared<Search>();
    search_->archive = document.archive();
    search_->gather = continuousGather(*document.archive(), document.selection(), toldWhenOpened);
    search_->model =
        document.work().model ? *document.work().model : loadModel(detectionModelName(search_->gather));
    search_->known = document.events();
    job_.start(
        "Detecting",
        [search = search_, order, budgetBytes = session_.cache()->viewBytes()](const TaskControl& control) {
            const auto reached = [&](Time end) {
                const std::scoped_lock lock(search->mutex);
                search->reached = end;
            };
            const DetectRequest request{search->gather, search->archive->inventory,
                                        search->model,  order.span,
                                        order.settings, search->known,
                                        budgetBytes,    reached};
            const EventsFound keep = [&](std::vector<Event> events) {
                const std::scoped_lock lock(search->mutex);
                std::ranges::move(events, std::back_inserter(search->found));
            };
            Diagnostics diagnostics;
            try {
                order.templates.empty()
                    ? detectEvents(request, keep, diagnostics, control)
                    : matchTemplates(request, order.templates, search->gather, keep, diagnostics, control);
            } catch (const Error& error) {
                diagnostics.push_back({Severity::Error, "", "", error.what()});
            }
            return diagnostics;
        },
        [this](const Diagnostics& diagnostics) {
            if (std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0) {
                search_.reset();
            }
            session_.report(condensed(diagnostics));
            addFinds(true);
        });
}

void Detecting::addFinds(bool isComplete) {
    const std::shared_ptr<Search> search = std::exchange(search_, nullptr);
    if (!search) {
        return;
    }
    std::unique_lock lock(search->mutex);
    std::vector<Event> found = std::exchange(search->found, {});
    const std::string stopped =
        search->reached ? "stopped at " + dateTimeText(*search->reached, 0) : "stopped at its start";
    lock.unlock();
    Document& document = session_.document();
    if (!found.empty() && document.events() != search->known) {
        // The analyst has gone on working, and may have picked some of these meanwhile.
        Diagnostics toldByTheSearch;
        const DetectNetwork network(search->gather, search->model, {}, toldByTheSearch);
        std::erase_if(found, [known = KnownEvents(network, document.events())](const Event& event) {
            return known.holds(event);
        });
    }
    const std::size_t count = found.size();
    const std::string told = (isComplete ? "found " : stopped + ", having found ") +
                             counted(count, "new event") + " in " + search->model.name;
    if (count > 0) {
        Work work = document.work();
        const bool isIdle = document.currentEvent().id.empty() && document.currentEvent().picks.empty();
        const std::size_t shown = isIdle ? work.events.size() : document.eventIndex();
        appendEvents(work.events, std::move(found));
        document.changeWork(std::move(work), shown, "Detect " + toQt(counted(count, "event")));
        if (isIdle && !session_.view().filterOn) {
            // The small events that most finds are would be lost in the microseisms.
            session_.changeView([](ViewState& view) { view.filterOn = true; });
        }
    }
    session_.report(Severity::Note, "detection " + told);
    session_.announce("Detection " + toQt(told) +
                      (count > 0 ? ". Shift+Enter accepts one and goes on; Ctrl+Del rejects it"
                                 : ". A higher sensitivity finds more"));
}

} // namespace hodos

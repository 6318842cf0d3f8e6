#include "app/workspaces/source/measuring.h"

#include "app/workspaces/source/magnitude_scenes.h"
#include "app/workspaces/source/source_view.h"
#include "core/catalog/event_review.h"
#include "core/gather/event_choice.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

Measuring::Measuring(Session& session, QObject* parent)
    : QObject(parent), session_(session), job_(session.jobs()) {
    connect(&session.document(), &Document::leaving, this, [this] {
        job_.cancel();
        omissions_.clear();
    });
}

void Measuring::measureCurrent() {
    if (canBeSized(session_.document().currentEvent())) {
        start({session_.document().eventIndex()});
    } else {
        session_.announce("A magnitude needs an origin with its time and depth");
    }
}

void Measuring::measureAll() {
    const Document& document = session_.document();
    std::vector<std::size_t> events = fittingEvents(*document.archive(), document.events());

    std::erase_if(events, [&](std::size_t i) {
        return !canBeSized(document.events()[i]) || document.events()[i].type == falseEventType;
    });
    Diagnostics skipped;
    for (std::size_t i = 0; i < document.events().size() && !events.empty(); ++i) {
        if (const Event& event = document.events()[i];
            std::ranges::count(events, i) == 0 && event.type != falseEventType && !event.id.empty()) {
            skipped.push_back({Severity::Note, "event " + event.id, "",
                               canBeSized(event)
                                   ? "not measured, since it has no records"
                                   : "not measured, since it has no origin with time and depth"});
        }
    }
    session_.report(condensed(skipped));
    if (events.empty()) {
        session_.announce("No event has both records and an origin with its time and depth");
    } else {
        start(events);
    }
}

void Measuring::start(const std::vector<std::size_t>& events) {
    const Document& document = session_.document();
    std::vector<Result> orders;
    orders.reserve(events.size());
    for (const std::size_t index : events) {
        const Event& event = document.events()[index];
        orders.push_back(
            {index,
             {event, laterEvents(document.events(), event),
              session_.view().of<SourceView>().scale.value_or(localScaleOf(event).value_or(LocalScale()))}});
    }
    job_.start(
        "Measuring",
        [orders, archive = document.archive(), selection = document.selection()](const TaskControl& control) {
            std::pair<std::vector<Result>, Diagnostics> done{orders, {}};
            for (std::size_t i = 0; i < orders.size() && !control.stop.stop_requested(); ++i) {
                done.first[i].measured =
                    measureEvent(orders[i].order, *archive, selection, done.second,
                                 orders.size() > 1 ? TaskControl{control.stop} : control);
                control.progress(i + 1, orders.size());
            }
            return done;
        },
        [this](std::pair<std::vector<Result>, Diagnostics> done) {
            session_.report(condensed(done.second));
            apply(std::move(done.first));
        });
}

void Measuring::apply(std::vector<Result> results) {
    Document& document = session_.document();
    const std::size_t outdated = std::erase_if(results, [&](const Result& result) {
        return result.index >= document.events().size() ||
               document.events()[result.index].id != result.order.event.id ||
               document.events()[result.index].hypocentre() != result.order.event.hypocentre();
    });
    if (outdated > 0) {
        session_.report(Severity::Warning,
                        counted(outdated, "event") + " changed while being measured; measure again");
    }
    const auto sized = [&](const Result& result) {
        omissions_[result.order.event.id] = {result.order.event.hypocentre().value(),
                                             result.measured ? result.measured->omissions
                                                             : std::vector<MagnitudeReading>()};
        return withSizes(document.events()[result.index], result.measured, document.archive()->inventory,
                         result.order.scale);
    };
    if (results.size() == 1 && results.front().index == document.eventIndex()) {
        document.changeEvent(sized(results.front()), "Measure the magnitudes");
        tellOfCurrent();
    } else if (!results.empty()) {
        Work work = document.work();
        Diagnostics failures;
        for (const Result& result : results) {
            const Event& event = work.events[result.index] = sized(result);
            if (std::ranges::count(event.magnitudes, ownMagnitudeMethod, &Magnitude::method) == 0) {
                failures.push_back(
                    {Severity::Warning, "event " + event.id, "",
                     "no magnitude: " + whyNoMagnitude(readingsOf(event, result.order.scale))});
            }
        }
        session_.report(failures);
        document.changeWork(std::move(work), document.eventIndex(),
                            "Measure " + toQt(counted(results.size(), "event")));
        session_.announce(QString("%1 of %2 got a magnitude")
                              .arg(results.size() - failures.size())
                              .arg(toQt(counted(results.size(), "event"))));
    }
    emit finished();
}

void Measuring::tellOfCurrent() {
    const std::vector<MagnitudeReading> all = readings();
    Diagnostics diagnostics;
    tellOfIdleCorrections(session_.view().of<SourceView>().scale.value_or(LocalScale()), all, diagnostics);
    session_.report(diagnostics);
    QStringList told;
    for (const NetworkMagnitude& each : networkMagnitudes(all)) {
        told << magnitudeText(each);
    }
    if (!told.isEmpty()) {
        const Magnitude* preferred = session_.document().currentEvent().magnitude();
        if (preferred != nullptr && preferred->method != ownMagnitudeMethod) {
            told << toQt("the files' " + fixed(preferred->value, 1) +
                         " stays preferred until you tick another in Source");
        }
        session_.announce(told.join(";  "));
    } else {
        session_.report(Severity::Warning, "no magnitude: " + whyNoMagnitude(all));
    }
}

LocalScale Measuring::scaleOfCurrent() const {
    return localScaleOf(session_.document().currentEvent())
        .value_or(session_.view().of<SourceView>().scale.value_or(LocalScale()));
}

std::vector<MagnitudeReading> Measuring::readings() const {
    const Event& event = session_.document().currentEvent();
    return canBeSized(event) ? readingsOf(event, scaleOfCurrent()) : std::vector<MagnitudeReading>();
}

std::vector<MagnitudeReading> Measuring::readingsOf(const Event& event, const LocalScale& scale) const {
    std::vector<MagnitudeReading> all =
        magnitudeReadings(event, session_.document().archive()->inventory, scale);
    if (const auto own = omissions_.find(event.id);
        own != omissions_.end() && own->second.first == event.hypocentre()) {
        std::ranges::copy(own->second.second, std::back_inserter(all));
    }
    return all;
}

void Measuring::edit(const QString& stepName, const std::function<void(Event&)>& change) {
    Event event = session_.document().currentEvent();
    change(event);
    setOwnMagnitudes(event, session_.document().archive()->inventory, scaleOfCurrent());
    session_.document().changeEvent(std::move(event), stepName);
}

} // namespace hodos

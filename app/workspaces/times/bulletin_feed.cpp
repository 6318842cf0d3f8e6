#include "app/workspaces/times/bulletin_feed.h"

namespace hodos {

BulletinFeed::BulletinFeed(Session& session, QObject* parent)
    : QObject(parent), session_(session), job_(session.jobs()) {
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged, &Session::picksChanged,
                              &Session::pickDragged, &Session::originPreviewed}) {
        connect(&session, signal, this, &BulletinFeed::refresh);
    }
    connect(&session, &Session::viewChanged, this, [this](const ViewState& before) {
        if (before.of<TimesView>().allEvents != session_.view().of<TimesView>().allEvents ||
            before.locating.usesElevations != session_.view().locating.usesElevations) {
            refresh();
        }
    });
    connect(&session.document(), &Document::edited, this,
            [this] { editedMeanwhile_.insert(session_.document().eventIndex()); });
}

void BulletinFeed::setActive(bool active) {
    active_ = active;
    refresh();
}

BulletinFeed::Placing BulletinFeed::placing() const {
    return {session_.document().generation(), session_.view().locating.usesElevations};
}

void BulletinFeed::refresh() {
    if (!active_) {
        return;
    }
    const Document& document = session_.document();
    const Inventory& inventory = document.archive()->inventory;
    const bool usesElevations = session_.view().locating.usesElevations;
    const bool wantsAll = session_.view().of<TimesView>().allEvents;
    if (wantsAll) {
        refreshOthers();
    }
    if (placed_ == placing()) {
        const SourceTimes times(document.predictor()->model());
        for (const std::size_t index : editedMeanwhile_) {
            if (index < all_.size() && index != document.eventIndex()) {
                const EventResiduals placed = placePicks(document.events()[index], inventory, usesElevations);
                all_[index] = std::make_shared<const EventResiduals>(
                    withPredictions(placed, times.exactlyFrom(placed.depthKm)));
            }
        }
        if (!job_.isRunning()) {
            std::erase_if(editedMeanwhile_,
                          [&](std::size_t index) { return index != document.eventIndex(); });
        }
    }
    shown_ = wantsAll && placed_ == placing() ? all_ : Bulletin(document.events().size());
    shown_[document.eventIndex()] = std::make_shared<const EventResiduals>(
        withPredictions(placePicks(session_.eventAsDragged(), inventory, usesElevations),
                        SourceTimes::Source(session_.predictorAsDragged())));
    emit changed();
}

void BulletinFeed::refreshOthers() {
    const Document& document = session_.document();
    const std::pair wanted(placing(), document.predictor()->model());
    const bool isPlaced = placed_ == wanted.first;
    // A dragged model is followed as fast as results come, instead of cancelling each by the next.
    if ((isPlaced && predictedWith_ == wanted.second) ||
        (job_.isRunning() && pending_->first == wanted.first)) {
        return;
    }
    pending_ = wanted;
    job_.start(
        "Predicting",
        [placed = isPlaced ? all_ : Bulletin(), events = isPlaced ? std::vector<Event>() : document.events(),
         archive = document.archive(), wanted](const TaskControl& control) {
            return withPredictions(
                placed.empty() ? placePicks(events, archive->inventory, control, wanted.first.usesElevations)
                               : placed,
                wanted.second, control);
        },
        [this, wanted](Bulletin bulletin) {
            all_ = std::move(bulletin);
            std::tie(placed_, predictedWith_) = wanted;
            refresh();
        });
}

} // namespace hodos

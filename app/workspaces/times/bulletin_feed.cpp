#include "app/workspaces/times/bulletin_feed.h"

namespace hodos {

BulletinFeed::BulletinFeed(Session& session, QObject* parent)
    : QObject(parent), session_(session), job_(session.jobs()) {
    for (const auto signal :
         {&Session::restarted, &Session::predictionsChanged, &Session::picksChanged, &Session::pickDragged}) {
        connect(&session, signal, this, &BulletinFeed::refresh);
    }
    connect(&session, &Session::viewChanged, this, [this](const ViewState& before) {
        if (before.of<TimesView>().allEvents != session_.view().of<TimesView>().allEvents) {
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

void BulletinFeed::refresh() {
    if (!active_) {
        return;
    }
    const Document& document = session_.document();
    const Inventory& inventory = document.archive()->inventory;
    const bool wantsAll = session_.view().of<TimesView>().allEvents;
    if (wantsAll) {
        refreshOthers();
    }
    if (placedGeneration_ == document.generation()) {
        const SourceTimes times(document.predictor()->model());
        for (const std::size_t index : editedMeanwhile_) {
            if (index < all_.size() && index != document.eventIndex()) {
                const EventResiduals placed = placePicks(document.events()[index], inventory);
                all_[index] = std::make_shared<const EventResiduals>(
                    withPredictions(placed, times.exactlyFrom(placed.depthKm)));
            }
        }
        if (!job_.isRunning()) {
            std::erase_if(editedMeanwhile_,
                          [&](std::size_t index) { return index != document.eventIndex(); });
        }
    }
    shown_ =
        wantsAll && placedGeneration_ == document.generation() ? all_ : Bulletin(document.events().size());
    shown_[document.eventIndex()] = std::make_shared<const EventResiduals>(withPredictions(
        placePicks(session_.eventAsDragged(), inventory), SourceTimes::Source(document.predictor())));
    emit changed();
}

void BulletinFeed::refreshOthers() {
    const Document& document = session_.document();
    const std::pair wanted(document.generation(), document.predictor()->model());
    const bool isPlaced = placedGeneration_ == wanted.first;
    // A dragged model is followed as fast as results come, instead of cancelling each by the next.
    if ((isPlaced && predictedWith_ == wanted.second) ||
        (job_.isRunning() && pending_->first == wanted.first)) {
        return;
    }
    pending_ = wanted;
    job_.start(
        "Predicting",
        [placed = isPlaced ? all_ : Bulletin(), events = isPlaced ? std::vector<Event>() : document.events(),
         archive = document.archive(), model = wanted.second](const TaskControl& control) {
            return withPredictions(placed.empty() ? placePicks(events, archive->inventory, control) : placed,
                                   model, control);
        },
        [this, wanted](Bulletin bulletin) {
            all_ = std::move(bulletin);
            std::tie(placedGeneration_, predictedWith_) = wanted;
            refresh();
        });
}

} // namespace hodos

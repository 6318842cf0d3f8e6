// The part of a session that follows a dragged pick.

#include "app/session/pick_editor.h"
#include "app/session/session.h"

namespace hodos {

Event Session::eventAsDragged() const {
    Event event = document_.currentEvent();
    if (draggedPick_ && draggedPick_->first < event.picks.size()) {
        event.picks[draggedPick_->first].time = draggedPick_->second;
    }
    if (preview_) {
        event.preferredOriginId = event.origins.emplace_back(preview_->origin).about.id;
    }
    return event;
}

void Session::dragPick(std::optional<std::pair<std::size_t, Time>> pickAndTime) {
    if (std::exchange(draggedPick_, pickAndTime) == pickAndTime) {
        return;
    }
    if (!pickAndTime) {
        previewing_.cancel();
        previewLocator_.reset();
        if (std::exchange(preview_, std::nullopt)) {
            emit originPreviewed();
        }
    } else if (!previewing_.isRunning()) {
        previewOrigin();
    }
    emit pickDragged();
}

void Session::previewOrigin() {
    // Another program's origin would jump to Hodos's own, which is not the pick's doing.
    if (const Origin* origin = document_.currentEvent().origin();
        origin == nullptr || origin->method != Origin::located) {
        return;
    }
    if (!previewLocator_) {
        previewLocator_ = std::make_shared<const Locator>(document_.predictor()->model(), view_.locating);
    }
    const auto [index, time] = draggedPick_.value();
    Event moved = document_.currentEvent();
    if (index >= moved.picks.size()) {
        return;
    }
    // Letting go also makes the pick the analyst's, and may clear its weight.
    moved.picks[index] = PickEditor(*this).moved(moved.picks[index], time, view_.recipe());
    previewing_.start(
        "Locating",
        [locator = previewLocator_, event = std::move(moved), archive = document_.archive(),
         before = document_.predictor()](const TaskControl& /*control*/) -> std::optional<Preview> {
            auto origin = locator->preview(event, archive->inventory);
            if (!origin) {
                return std::nullopt;
            }
            origin->about.id = "preview";
            return Preview{*origin, std::make_shared<const Predictor>(
                                        before->model(),
                                        std::max(0.0, origin->depthKm.value_or(before->sourceDepthKm())))};
        },
        [this, asked = draggedPick_](std::optional<Preview> preview) {
            preview_ = std::move(preview);
            // The pointer is followed as fast as results come, instead of cancelling each by the next.
            if (draggedPick_ != asked) {
                previewOrigin();
            }
            emit originPreviewed();
        });
}

} // namespace hodos

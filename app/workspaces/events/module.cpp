#include "app/workspaces/events/events_workspace.h"

namespace hodos {

WorkspaceModule eventsModule() {
    return {.number = 5,
            .id = "events",
            .tabTitle = "Events",
            .menuTitle = "&Catalogue",
            .keys = WorkspaceModule::Keys::Everywhere,
            .make = makeWorkspace<EventsWorkspace>};
}

} // namespace hodos

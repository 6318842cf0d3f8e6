#include "app/window/missing_banner.h"

#include "app/ui/refresh_when_shown.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

MissingBanner::MissingBanner(Session& session, const MenuEntries& entries, Workspace& workspace)
    : session_(session), entries_(entries), workspace_(workspace) {
    RefreshWhenShown& refresh = RefreshWhenShown::attach(workspace, [this] {
        const Lack found = lack();
        offer(found.text, found.step, found.otherStep, found.thirdStep);
    });
    refresh.onAnyChangeOf(session).on(&session.jobs(), &Jobs::becameIdle);
    connect(&session.jobs(), &Jobs::progressed, &refresh,
            [&session, &refresh](const QString& /*title*/, int percent) {
                if (percent == 0 && session.document().isEmpty()) {
                    refresh.request();
                }
            });
}

Lack MissingBanner::lack() const {
    const Document& document = session_.document();
    if (const std::size_t missing = document.archive()->missingFiles.size(); missing > 0) {
        return {"Not found: " + toQt(counted(missing, "file")) + " of the project. The picks are all kept.",
                entries_.findFiles};
    }
    if (document.isEmpty()) {
        return session_.isOpening()
                   ? Lack{"Reading…"}
                   : Lack{"Nothing is open. Open your own records, fetch some, or look round first.",
                          entries_.openFolder, entries_.fetch, entries_.openDemo};
    }
    return workspace_.lack().value_or(Lack());
}

} // namespace hodos

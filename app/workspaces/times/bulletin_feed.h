#pragma once

#include "app/session/session.h"
#include "app/workspaces/times/times_view.h"
#include "core/residuals/bulletin.h"

namespace hodos {

/// Keeps the picks beside their predictions while a view wants them. The current event follows every edit and
/// drag at once; the others are redone in the background, and only when the model or the whole work changes.
class BulletinFeed : public QObject {
    Q_OBJECT

public:
    BulletinFeed(Session& session, QObject* parent);

    /// Nothing is computed while it is off.
    void setActive(bool active);
    /// By the document's indices. Events that are not asked for, or not ready, are null.
    [[nodiscard]] const Bulletin& bulletin() const { return shown_; }

signals:
    void changed();

private:
    /// What the paths of the picks depend on.
    struct Placing {
        int generation = 0;
        bool usesElevations = false;

        bool operator==(const Placing&) const = default;
    };

    [[nodiscard]] Placing placing() const;
    void refresh();
    void refreshOthers();

    Session& session_;
    bool active_ = false;
    Bulletin all_;
    Bulletin shown_;
    std::optional<Placing> placed_;
    std::optional<VelocityModel> predictedWith_;
    std::optional<std::pair<Placing, VelocityModel>> pending_;
    std::set<std::size_t> editedMeanwhile_;
    Job job_;
};

} // namespace hodos

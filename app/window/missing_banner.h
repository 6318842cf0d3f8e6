#pragma once

#include "widgets/controls/banner.h"

#include <cstdint>

namespace hodos {

class MainWindow;
class Session;

/// Says what a workspace lacks, and offers the menu entry that supplies it.
class MissingBanner : public Banner {
    Q_OBJECT

public:
    /// In the order of the workspaces.
    enum class Purpose : std::uint8_t { Picking, TravelTimes, Motion, SurfaceWaves };

    /// The window has its menus already.
    MissingBanner(MainWindow& window, Purpose purpose);

private:
    /// The actions by their object names.
    struct Lack {
        QString text;
        const char* step = nullptr;
        const char* otherStep = nullptr;
    };

    [[nodiscard]] Lack lack() const;
    [[nodiscard]] Lack lackOfComponents() const;
    [[nodiscard]] Lack lackOfPlaces() const;
    void refresh();

    MainWindow& window_;
    Session& session_;
    Purpose purpose_;
};

} // namespace hodos

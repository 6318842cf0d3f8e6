#pragma once

#include <QApplication>

#include <array>
#include <memory>
#include <string>

namespace hodos {

/// Standard error is for what concerns the user, not for Qt's remarks on a missing desktop.
void silenceQtRemarks();

/// The QApplication of a command that draws. Qt gets none of the user's arguments.
class QtHost {
public:
    /// Without a window no display is needed. With one, throws `Error` if there is no display.
    explicit QtHost(bool withWindow);

private:
    int argumentCount_ = 1;
    std::string programName_ = "hodos";
    std::array<char*, 2> arguments_{programName_.data(), nullptr};
    std::unique_ptr<QApplication> application_;
};

} // namespace hodos

#include "tests/driver/other_process.h"

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

namespace hodos::test {

void addDemoPick(Driver& app) {
    const Gather& gather = app.session.document().gather();
    app.session.document().addPick(
        {{"XX", "SYL01", "", "HHZ"}, "P" + std::to_string(app.picks().size()), gather.span.start}, "Pick");
}

int serveOrders(const std::filesystem::path& home) {
    Driver app(home);
    std::signal(SIGXFSZ, SIG_IGN);
    const auto limitFiles = [](rlim_t bytes) {
        const rlimit limit{bytes, RLIM_INFINITY};
        setrlimit(RLIMIT_FSIZE, &limit);
    };
    for (std::string order; std::getline(std::cin, order);) {
        if (order == "pick") {
            addDemoPick(app);
        } else if (order == "fill the disk" || order == "free the disk") {
            limitFiles(order == "fill the disk" ? 0 : RLIM_INFINITY);
        } else if (order == "stop being root") {
            constexpr uid_t nobody = 65534;
            if (geteuid() == 0 && setuid(nobody) != 0) {
                return 1;
            }
        } else {
            app.open(order);
        }
        QApplication::processEvents();
        std::cout << app.picks().size() << ' ' << app.visibleLabels().replace('\n', ' ').toStdString()
                  << std::endl;
    }
    return 0;
}

} // namespace hodos::test

#include "app/commands/command.h"
#include "app/commands/input/bulletin_input.h"
#include "app/options/console.h"
#include "core/formats/models/model_file.h"
#include "core/residuals/crust_fit.h"
#include "core/support/text.h"

#include <ostream>
#include <utility>

namespace hodos {
namespace {

int runCrust(const Invocation& invocation) {
    const auto asked = invocation.parsed("--branches", parseBranches);
    const BulletinInput input(invocation);
    const Bulletin bulletin = input.placedPicks();
    Diagnostics diagnostics;
    const std::vector<BranchFit> fits =
        fitBranches(bulletin, asked ? *asked : namedBranches(bulletin), diagnostics);
    tell(std::exchange(diagnostics, {}));
    if (fits.empty()) {
        throw Error("no branch has enough picks for a line");
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        if (invocation.has("--layers")) {
            stream << modelText(crustFromBranches(fits, diagnostics));
            return;
        }
        TableWriter table(stream, style,
                          {{"branch", true},
                           {"velocity_km_s"},
                           {"velocity_error_km_s"},
                           {"intercept_s"},
                           {"intercept_error_s"},
                           {"picks"},
                           {"direct"}});
        for (const BranchFit& fit : fits) {
            table.addRow({fit.branch.text(), fixed(fit.velocityKmS(), 4), fixed(fit.velocityErrorKmS(), 4),
                          fixed(fit.line.intercept, 4), fixed(fit.line.interceptError, 4),
                          std::to_string(fit.line.count), fit.isDirect ? "yes" : "no"});
        }
    });
    tell(diagnostics);
    return input.exitStatus();
}

} // namespace

Command crustCommand() {
    std::vector<std::string> shared = BulletinInput::optionNames();
    std::erase(shared, "--model");
    return {
        "crust",
        "Fit lines to the branches of the picks, and layers to the lines",
        "hodos autopick demo/local -o picks.csv && hodos crust demo/local picks.csv --branches "
        "P:0-100,P:140-",
        pathsOption(),
        optionsOf(shared, {{"--branches", "LIST",
                            "Phases, each perhaps with a range in km, as in Pg,P:150-400; default each name"},
                           {"--layers", "", "Print the model file that the lines give"}}),
        runCrust};
}

} // namespace hodos

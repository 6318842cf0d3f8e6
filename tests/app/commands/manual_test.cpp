#include "core/support/text.h"
#include "tests/support/expect.h"

#include <regex>

namespace hodos::test {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> pages() {
    std::vector<fs::path> all{fs::path(HODOS_SOURCE_DIR) / "README.md"};
    for (const fs::directory_entry& entry : fs::directory_iterator(fs::path(HODOS_SOURCE_DIR) / "docs")) {
        if (entry.path().extension() == ".md") {
            all.push_back(entry);
        }
    }
    return all;
}

std::vector<std::string> commandsIn(const fs::path& page) {
    std::vector<std::string> commands;
    const std::string text = contentOf(page);
    bool inShell = false;
    for (const std::string_view line : lines(text)) {
        inShell = line.starts_with("```") ? line == "```sh" : inShell;
        if (inShell && line.starts_with("hodos ")) {
            commands.emplace_back(line);
        }
    }
    return commands;
}

TEST(Manual, EveryCommandThatItShowsRunsInTheOrderShown) {
    const std::string help = runShell("hodos --help").out;
    std::size_t count = 0;
    for (const fs::path& page : pages()) {
        const ScratchFolder folder;
        for (const std::string& command : commandsIn(page)) {
            const std::string second(words(command).at(1));
            // A window stays open until it is stopped, which `timeout` tells with 124.
            const bool opensWindow =
                second.starts_with('-') || help.find("\n  " + second + "  ") == std::string::npos;
            const test::Run run = runShell(
                opensWindow
                    ? "HOME=$PWD XDG_CONFIG_HOME= XDG_DATA_HOME= QT_QPA_PLATFORM=offscreen timeout 1 " +
                          command
                    : command,
                folder.path());
            EXPECT_EQ(run.status, opensWindow ? 124 : 0) << page << ": " << command << '\n' << run.err;
            ++count;
        }
    }
    EXPECT_GT(count, 20U);
}

TEST(Manual, EveryLinkLeadsToAFileAndAHeading) {
    const std::regex link(R"(\]\(([^)#]*)#?([^)]*)\))");
    for (const fs::path& page : pages()) {
        const std::string text = contentOf(page);
        for (std::sregex_iterator at(text.begin(), text.end(), link); at != std::sregex_iterator(); ++at) {
            const fs::path target = at->str(1).empty() ? page : page.parent_path() / at->str(1);
            EXPECT_TRUE(fs::exists(target)) << page << ": " << at->str();
            std::string headings = lowercase(contentOf(target));
            std::ranges::replace(headings, ' ', '-');
            std::erase(headings, '.');
            EXPECT_TRUE(at->str(2).empty() || headings.find("#-" + at->str(2) + '\n') != std::string::npos)
                << page << ": " << at->str();
        }
    }
}

TEST(Install, GivesAProgramThatRunsWithItsManualPageAndCompletion) {
    ScratchFolder folder;
    const test::Run install = runShell(
        HODOS_INSTALL_COMMAND " --prefix usr && usr/bin/hodos times --depth 0 --km 100", folder.path());
    EXPECT_THAT(install.out, HasSubstr("phase,distance_km")) << install.err;
    for (const char* file :
         {"applications/org.hodos.Hodos.desktop", "icons/hicolor/scalable/apps/org.hodos.Hodos.svg",
          "metainfo/org.hodos.Hodos.metainfo.xml", "mime/packages/org.hodos.Hodos.xml",
          "doc/hodos/docs/tutorial.md"}) {
        EXPECT_TRUE(fs::exists(folder.path() / "usr/share" / file)) << file;
    }
    EXPECT_THAT(runShell("zcat usr/share/man/man1/hodos.1.gz", folder.path()).out,
                HasSubstr(".SS hodos autopick"));

    folder.write("complete", "source usr/share/bash-completion/completions/hodos\n"
                             "COMP_WORDS=(hodos \"$@\") COMP_CWORD=$#\n_hodos\necho \"${COMPREPLY[*]}\"");
    const std::map<std::string, std::string> completions{{"lo", "locate"},
                                                         {"times --dep", "--depth"},
                                                         {"plot --view s", "section surface"},
                                                         {"times --model ak", "ak135"},
                                                         {"info us", "usr"},
                                                         {"--dem", "--demo"},
                                                         {"times --depth u", ""}};
    for (const auto& [typed, offered] : completions) {
        EXPECT_EQ(runShell("bash complete " + typed, folder.path()).out, offered + '\n');
    }
}

} // namespace
} // namespace hodos::test

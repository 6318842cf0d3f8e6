#include "tests/support/files.h"

#include <sys/wait.h>

#include <fstream>
#include <random>
#include <sstream>

namespace hodos::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> cellsOf(const std::string& line) {
    std::vector<std::string> cells(1);
    for (const char c : line) {
        if (c == ',') {
            cells.emplace_back();
        } else if (c != '\r') {
            cells.back() += c;
        }
    }
    return cells;
}

void openInto(Opened& opened, const std::vector<fs::path>& paths) {
    opened.dataset = openPaths(paths);
    Diagnostics diagnostics = opened.dataset.diagnostics;
    for (const SegmentPtr& segment : opened.dataset.archive.segments) {
        opened.traces.push_back(decodeSegment(*segment, diagnostics));
    }
    for (const Diagnostic& diagnostic : diagnostics) {
        opened.messages += describe(diagnostic) + '\n';
    }
}

} // namespace

fs::path shared(const std::string& relative) {
    return (fs::path(HODOS_SHARED_DIR) / relative).lexically_normal();
}

bool hasShared() {
    return fs::exists(shared("reference")) && fs::exists(shared("data"));
}

std::filesystem::path fixture(const std::string& name) {
    return std::filesystem::path(HODOS_FIXTURE_DIR) / name;
}

bool makeGermanLocale(const std::filesystem::path& folder) {
    return runShell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8", folder).status == 0;
}

std::string contentOf(const fs::path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

std::vector<CsvRow> plainCsv(const std::string& text) {
    std::istringstream stream(text);
    std::string line;
    std::getline(stream, line);
    const std::vector<std::string> header = cellsOf(line);
    std::vector<CsvRow> rows;
    while (std::getline(stream, line)) {
        const std::vector<std::string> cells = cellsOf(line);
        CsvRow& row = rows.emplace_back();
        for (std::size_t i = 0; i < header.size(); ++i) {
            row[header[i]] = cells.at(i);
        }
    }
    return rows;
}

std::vector<CsvRow> referenceRows(const std::string& fileName) {
    std::vector<CsvRow> rows = plainCsv(contentOf(shared("reference/" + fileName)));
    if (rows.empty()) {
        throw Error(fileName + " has no rows");
    }
    return rows;
}

ScratchFolder::ScratchFolder()
    : path_(fs::temp_directory_path() / ("hodos-test-" + std::to_string(std::random_device()()))) {
    fs::create_directories(path_);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path ScratchFolder::write(const std::string& name, const std::string& content) {
    fs::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << content;
    return path_ / name;
}

Opened::Opened(const std::vector<std::string>& contents) {
    ScratchFolder folder;
    std::vector<fs::path> paths;
    paths.reserve(contents.size());
    for (const std::string& content : contents) {
        paths.push_back(folder.write("file" + std::to_string(paths.size()), content));
    }
    openInto(*this, paths);
}

Opened::Opened(const fs::path& path) {
    openInto(*this, {path});
}

Run runShell(const std::string& command, const fs::path& folder) {
    ScratchFolder scratch;
    const fs::path script = scratch.write(
        "script", "cd '" + folder.string() + "'\nPATH='" + fs::path(HODOS_PROGRAM).parent_path().string() +
                      "':$PATH\nSHARED='" + shared("").string() + "'\nexport XDG_CACHE_HOME='" +
                      scratch.path().string() + "'\nunset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM\n" +
                      command + '\n');
    const std::string base = "'" + script.string();
    const int status = std::system(("sh " + base + "' >" + base + ".out' 2>" + base + ".err'").c_str());
    return {WEXITSTATUS(status), contentOf(script.string() + ".out"), contentOf(script.string() + ".err")};
}

} // namespace hodos::test

#pragma once

#include "core/archive/dataset.h"

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace hodos::test {

/// A path in the folder of real recordings and reference values.
[[nodiscard]] std::filesystem::path shared(const std::string& relative);
[[nodiscard]] bool hasShared();

/// A file that is kept among the tests.
[[nodiscard]] std::filesystem::path fixture(const std::string& name);

/// Builds de_DE.UTF-8 under `folder`, for LOCPATH. False where the system lacks its sources.
[[nodiscard]] bool makeGermanLocale(const std::filesystem::path& folder);

[[nodiscard]] std::string contentOf(const std::filesystem::path& path);

using CsvRow = std::map<std::string, std::string>;
/// Plain CSV without quotes, split here so that expected values never pass through the code under test.
[[nodiscard]] std::vector<CsvRow> plainCsv(const std::string& text);
[[nodiscard]] std::vector<CsvRow> referenceRows(const std::string& fileName);

/// A folder that is removed with the object.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    std::filesystem::path write(const std::string& name, const std::string& content);

private:
    std::filesystem::path path_;
};

/// Files with these contents, opened together, with their samples decoded.
struct Opened {
    explicit Opened(const std::vector<std::string>& contents);
    explicit Opened(const std::filesystem::path& path);

    Dataset dataset;
    std::vector<Trace> traces;
    std::string messages; ///< All diagnostics, a line each.
};

struct Run {
    int status = 0;
    std::string out;
    std::string err;
};
/// Runs a shell command in `folder`, with the built `hodos` on the path and no display.
[[nodiscard]] Run runShell(const std::string& command, const std::filesystem::path& folder = ".");

} // namespace hodos::test

#define SKIP_WITHOUT_SHARED()                                                                                \
    if (!hodos::test::hasShared())                                                                           \
    GTEST_SKIP() << "the shared folder is absent"

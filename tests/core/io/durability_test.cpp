// What a power cut would find. This program's own fsync stands in for the system's, also within SQLite.

#include "core/io/file.h"
#include "core/project/project_file.h"
#include "tests/support/expect.h"

#include <sys/syscall.h>
#include <unistd.h>

namespace hodos::test {
namespace {

/// Asked at each flush, with the path; it returns an errno, or 0 to let the flush through.
std::function<int(const std::filesystem::path&)> onFlush;

} // namespace

class Durability : public testing::Test {
protected:
    void TearDown() override { onFlush = nullptr; }

    ScratchFolder scratch;
    std::filesystem::path folder = std::filesystem::canonical(scratch.path());
    std::filesystem::path file = folder / "work";
};

extern "C" int watchedFsync(int descriptor) __asm__("fsync");
extern "C" int watchedFdatasync(int descriptor) __asm__("fdatasync");

int watchedFsync(int descriptor) {
    if (const int failure =
            onFlush ? onFlush(std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor)))
                    : 0;
        failure != 0) {
        errno = failure;
        return -1;
    }
    return static_cast<int>(syscall(SYS_fsync, descriptor));
}

int watchedFdatasync(int descriptor) {
    return watchedFsync(descriptor);
}

TEST_F(Durability, TheBytesAreFlushedBeforeTheRenameAndTheFolderAfterIt) {
    scratch.write("work", "old");
    std::vector<std::string> flushes;
    onFlush = [&](const std::filesystem::path& path) {
        flushes.push_back((path == folder ? "folder, with " : contentOf(path) + ", with ") + contentOf(file));
        return 0;
    };
    replaceFile(file, "new");
    EXPECT_THAT(flushes, ElementsAre("new, with old", "folder, with new"));
}

TEST_F(Durability, AFailedFlushIsReportedAndLeavesTheOldFile) {
    scratch.write("work", "old");
    onFlush = [](const std::filesystem::path& /*path*/) { return EIO; };
    EXPECT_THAT(errorOf([&] { replaceFile(file, "new"); }),
                HasSubstr("work: cannot write: Input/output error"));
    EXPECT_EQ(contentOf(file), "old");

    onFlush = [&](const std::filesystem::path& path) { return path == folder ? EIO : 0; };
    EXPECT_THAT(errorOf([&] { replaceFile(file, "new"); }), HasSubstr("may not outlast a power cut"));
}

TEST_F(Durability, AFileSystemThatCannotFlushIsNoFailure) {
    onFlush = [](const std::filesystem::path& /*path*/) { return EINVAL; };
    replaceFile(file, "new");
    EXPECT_EQ(contentOf(file), "new");
}

TEST_F(Durability, ACommitEndsWithTheFolderFlushedAndTheJournalGone) {
    ProjectFile project = ProjectFile::create({.path = file});
    std::string last;
    onFlush = [&](const std::filesystem::path& path) {
        last = path.string() + (std::filesystem::exists(folder / "work-journal") ? " with the journal" : "");
        return 0;
    };
    project.save({}, {}, {{"event", "a"}});
    EXPECT_EQ(last, folder.string());

    onFlush = [](const std::filesystem::path& /*path*/) { return EIO; };
    EXPECT_THAT(errorOf([&] { project.save({}, {}, {{"event", "b"}}); }), HasSubstr("I/O error"));
}

} // namespace hodos::test

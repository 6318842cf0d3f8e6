#include "core/io/container.h"
#include "tests/support/containers.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

#include <cstdlib>

namespace hodos::test {
namespace {

namespace fs = std::filesystem;

class Containers : public testing::Test {
protected:
    Containers() { setenv("XDG_CACHE_HOME", cache.path().c_str(), 1); }

    [[nodiscard]] static std::vector<std::string> filesUnder(const fs::path& root) {
        std::vector<std::string> names;
        for (const auto& entry : fs::recursive_directory_iterator(root)) {
            if (!entry.is_directory() || entry.is_symlink()) {
                names.push_back(entry.path().lexically_relative(root).string());
            }
        }
        std::ranges::sort(names);
        return names;
    }

    std::string refusalOf(const std::string& bytes, const UnpackLimits& limits = {}) {
        const ScratchFolder out;
        Diagnostics diagnostics;
        return errorOf(
            [&] { unpackContainer(folder.write("in", bytes), out.path() / "out", diagnostics, {}, limits); });
    }

    ScratchFolder cache;
    ScratchFolder folder;
    const std::string record = Mseed2Record{ramp(0, 40)}.bytes();
};

TEST_F(Containers, OfEveryKindGiveWhatTheFilesDo) {
    for (const auto& [format, filter] : {std::pair("raw", "gzip"),
                                         {"raw", "bzip2"},
                                         {"raw", "xz"},
                                         {"zip", ""},
                                         {"ustar", ""},
                                         {"pax", "gzip"},
                                         {"gnutar", "xz"}}) {
        const Opened opened = openBytes(packed(format, filter, {{"a/b.mseed", record}}));
        ASSERT_EQ(opened.traces.size(), 1U) << format << filter << opened.messages;
        EXPECT_EQ(opened.traces[0].values(), openBytes(record).traces[0].values());
        EXPECT_EQ(opened.dataset.archive.files.size(), 1U);
        EXPECT_FALSE(opened.dataset.archive.files[0].string().starts_with(cache.path().string()));
    }
}

TEST_F(Containers, KeepEveryEntryInsideTheirFolder) {
    const ScratchFolder out;
    const std::string outside = (out.path() / "escaped").string();
    Diagnostics diagnostics;
    unpackContainer(folder.write("in.tar", packed("pax", "",
                                                  {{"../up", "1"},
                                                   {outside, "2"},
                                                   {"link", "", out.path().string()},
                                                   {"link/through", "3"},
                                                   {"..\\..\\back", "4"},
                                                   {"up", "5"},
                                                   {"up/below", "6"},
                                                   {"..", "7"}})),
                    out.path() / "in", diagnostics);
    const std::vector<std::string> names = filesUnder(out.path());
    EXPECT_EQ(names.size(), 7U);
    EXPECT_THAT(names, testing::Each(testing::StartsWith("in/")));
    EXPECT_THAT(describe(diagnostics.at(0)), HasSubstr("link: links"));
}

TEST_F(Containers, AreRefusedPastTheirLimitsAndLeaveNothing) {
    std::string nested = packed("ustar", "gzip", {{"a.mseed", record}});
    for (int depth = 2; depth <= 3; ++depth) {
        nested = packed("zip", "", {{"inner", nested}});
    }
    EXPECT_EQ(openBytes(nested).traces.size(), 1U);
    const std::vector<std::string> kept = filesUnder(cache.path());
    const Opened tooDeep = openBytes(packed("ustar", "", {{"inner", nested}}));
    EXPECT_THAT(tooDeep.messages, HasSubstr("nested more than 3 deep"));
    EXPECT_EQ(filesUnder(cache.path()), kept);

    const std::string zeros = packed("raw", "gzip", {{"a", std::string(3 << 20, '\0')}});
    EXPECT_EQ(refusalOf(zeros), "");
    EXPECT_THAT(refusalOf(zeros, {.freeBytes = 1 << 20}), HasSubstr("more than 200 times its size"));
    EXPECT_THAT(refusalOf(zeros, {.mostBytes = 2 << 20}), HasSubstr("more than 2 MiB"));
    EXPECT_THAT(refusalOf(packed("zip", "", {{"a", "1"}, {"b", "2"}}), {.mostFiles = 1}),
                HasSubstr("more than 1 files"));
}

TEST_F(Containers, CutOffGiveWhatIsWholeAndSaySoEachTime) {
    const std::string tar =
        packed("ustar", "",
               {{"a", record}, {"b", Mseed2Record{ramp(0, 40), 0, "HHN"}.bytes() + std::string(2000, 'x')}});
    const fs::path path = folder.write("cut.tar", tar.substr(0, 2500));
    for (int opening = 0; opening < 2; ++opening) {
        const Opened opened(path);
        EXPECT_GE(opened.traces.size(), 1U);
        EXPECT_THAT(opened.messages, HasSubstr("cut.tar, b: it cannot be unpacked whole"));
    }
}

TEST_F(Containers, NameTheirMembersInMessagesAndFollowTheirChanges) {
    const fs::path path =
        folder.write("event.zip", packed("zip", "", {{"z.sac", SacFile().bytes().substr(0, 700)}}));
    EXPECT_THAT(Opened(path).messages, HasSubstr(path.string() + "/z.sac, byte 700: the file is cut off"));
    folder.write("event.zip", packed("zip", "", {{"z.sac", SacFile().bytes()}}));
    EXPECT_EQ(Opened(path).traces.at(0).grid().count, 100U);
}

TEST_F(Containers, WithoutRecordsAreUnrelatedUnlessNamed) {
    const fs::path path = folder.write("report.docx", packed("zip", "", {{"word/document.xml", "<a/>"}}));
    EXPECT_THAT(Opened(folder.path()).messages, HasSubstr("1 unrelated file: report.docx"));
    EXPECT_TRUE(Opened(path).dataset.hasErrors());
}

} // namespace
} // namespace hodos::test

// These run twice: on the definitions that the program uses, and on the portable ones.

#include <fstream>
#include <iterator>
#include <string>
#include <system_error>

#include <gtest/gtest.h>
#include <sys/resource.h>

#include "platform/files.h"
#include "platform/posix.h"
#include "platform/resources.h"

namespace isocast::platform {
namespace {

namespace fs = std::filesystem;

class Files : public testing::Test {
protected:
    void TearDown() override { remove_all(folder); }

    static void replace(const fs::path& destination, std::string_view text) {
        ReplacementFile replacement(destination);
        replacement.write(std::as_bytes(std::span(text)));
        replacement.commit();
    }
    [[nodiscard]] std::string contents() const {
        std::ifstream stream(file);
        return {std::istreambuf_iterator<char>(stream), {}};
    }
    [[nodiscard]] std::ptrdiff_t fileCount() const { return std::distance(fs::directory_iterator(folder), {}); }

    fs::path folder = makeTemporaryFolder();
    fs::path file = folder / "a.txt";
};

TEST_F(Files, GetANewPrivateFolder) {
    EXPECT_EQ(fileCount(), 0);
    EXPECT_EQ(status(folder).permissions(), fs::perms::owner_all);
}

TEST_F(Files, AreReplacedWholeOrNotAtAll) {
    replace(file, "old");
    ReplacementFile(file).write(std::as_bytes(std::span("unfinished")));
    EXPECT_EQ(contents(), "old");
    replace(file, "new");
    EXPECT_EQ(contents(), "new");
    EXPECT_EQ(fileCount(), 1);
}

TEST_F(Files, KeepTheirLinksAndPermissions) {
    const fs::perms unusual = fs::perms::owner_all | fs::perms::others_read;
    replace(file, "old");
    permissions(file, unusual);
    create_symlink(file, folder / "link");
    replace(folder / "link", "new");
    EXPECT_EQ(contents(), "new");
    EXPECT_TRUE(is_symlink(folder / "link"));
    EXPECT_EQ(status(file).permissions(), unusual);
}

TEST_F(Files, ThrowIfTheyCannotBeWritten) {
    EXPECT_THROW(replace(folder / "absent/a.txt", "text"), std::system_error);
    EXPECT_THROW(replace(folder, "text"), std::system_error);
    EXPECT_THROW(replace("/dev/full", "text"), std::system_error);
    EXPECT_EQ(fileCount(), 0);
}

TEST_F(Files, AreReadPastFourGibibytes) {
    constexpr std::uint64_t far = (std::uint64_t{1} << 32) + 5;
    std::ofstream(file).put('a').seekp(far).put('z');
    std::FILE* stream = std::fopen(file.c_str(), "rb");
    EXPECT_TRUE(seekTo(stream, far));
    EXPECT_EQ(readByte(stream), 'z');
    EXPECT_EQ(readByte(stream), EOF);
    EXPECT_TRUE(seekTo(stream, 0));
    EXPECT_EQ(readByte(stream), 'a');
    std::fclose(stream);
}

TEST(Resources, HaveABoundOnMemory) {
    constexpr std::uint64_t pebibyte = std::uint64_t{1} << 50;
    for (const std::uint64_t bytes : {installedMemory(), availableMemory()}) {
        EXPECT_GT(bytes, 1 << 20);
        EXPECT_LT(bytes, pebibyte);
    }
}

TEST(Resources, FollowALimitOnAddressSpace) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "The sanitizer needs far more address space";
#endif
    rlimit usual{};
    ASSERT_EQ(getrlimit(RLIMIT_AS, &usual), 0);
    const rlimit lowered{availableMemory() / 2, usual.rlim_max};
    ASSERT_EQ(setrlimit(RLIMIT_AS, &lowered), 0);
    const std::uint64_t available = availableMemory();
    setrlimit(RLIMIT_AS, &usual);
    EXPECT_LE(available, lowered.rlim_cur);
}

TEST(Resources, TellWhetherALibraryIsThere) {
    EXPECT_TRUE(loadLibrary("libm.so.6"));
    EXPECT_FALSE(loadLibrary("libisocast-absent.so"));
}

}  // namespace
}  // namespace isocast::platform

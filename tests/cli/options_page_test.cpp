#include "cli/program.h"

namespace isocast::test {
namespace {

TEST_F(Program, ListsItsOptionsAsTheManualDoes) {
    EXPECT_EQ(succeed("options"), readFile(ISOCAST_CLI_TESTS_DIR "/../../docs/options.md"))
        << "Run: build/isocast options > docs/options.md";
}

}  // namespace
}  // namespace isocast::test

#include "analysis/report.h"

#include <gmock/gmock.h>

#include "kernels/catalogue.h"

namespace isocast::test {
namespace {

using testing::HasSubstr;

TEST(Report, LeavesOutWhatIsAbsentAndQuotesText) {
    const std::vector<KernelReport> rows{
        {.kernel = &kernelNamed("trilinear"), .errors = {.maxError = 0.5}, .gpuBytes = 64},
        {.kernel = &kernelNamed("nearest"), .failure = "No \"room\", sorry."}};
    const Reference holdout{.kind = Reference::Kind::Holdout};
    EXPECT_THAT(reportAsCsv(holdout, rows),
                testing::EndsWith("\ntrilinear,0.5,,,,,64,holdout,,false\n"
                                  "nearest,,,,,,,holdout,\"No \"\"room\"\", sorry.\",false\n"));
    EXPECT_THAT(reportAsJson(holdout, rows),
                testing::AllOf(HasSubstr(R"("reference": "holdout")"), HasSubstr(R"("max_error": 0.5)"),
                               HasSubstr(R"("rms_error": null)"), HasSubstr(R"("failure": "No \"room\", sorry.")")));
}

}  // namespace
}  // namespace isocast::test

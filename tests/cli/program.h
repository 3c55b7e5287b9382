#pragma once

#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "core/image.h"
#include "support/files.h"

namespace isocast::test {

/// Runs the real program, with no display, in a folder of its own.
class Program : public testing::Test {
protected:
    struct Result {
        int status;
        std::string out;
        std::string err;
    };

    /// `arguments` and `environment` are shell words. The environment may end with a command that runs the program.
    [[nodiscard]] Result run(const std::string& arguments, const std::string& environment = "") const;
    /// The standard output of a run that has to succeed.
    std::string succeed(const std::string& arguments) const;
    [[nodiscard]] Image readPng(std::string_view name) const;
    /// The numbers of a NumPy file, whose header has to give this shape.
    [[nodiscard]] std::vector<double> readNpy(std::string_view name, const std::string& shape) const;

    TemporaryFolder folder;
};

}  // namespace isocast::test

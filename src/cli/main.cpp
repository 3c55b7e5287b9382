#include <cstdio>
#include <exception>
#include <new>

#include "cli/arguments.h"
#include "core/error.h"
#include "platform/process.h"

int main(int argc, char** argv) {
    using namespace isocast;
    platform::takeOverSignalsAndStreams();
    try {
        const auto parsed = cli::parseArguments(argc, argv);
        if (const auto* status = std::get_if<cli::ExitStatus>(&parsed)) {
            return *status;
        }
        const auto& arguments = std::get<cli::Arguments>(parsed);
        try {
            arguments.command(arguments);
        } catch (const std::bad_alloc&) {
            throw LoadError(arguments.input().source, "there is not enough memory for it at this size");
        }
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw Error("Standard output cannot be written.");
        }
        return cli::Done;
    } catch (const std::exception& error) {
        platform::endIfOutputIsUnwanted();
        std::fprintf(stderr, "isocast: %s\n", error.what());
        return cli::Failed;
    }
}

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <string_view>
#include <tuple>

#include <fcntl.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/scene_input.h"
#include "core/error.h"

namespace {

/// The next file to be opened would take the number of a closed stream, and warnings would end up in it.
void occupyClosedStreams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) {
            std::ignore = open("/dev/null", O_RDONLY);
        }
    }
}

extern "C" void reportLostFile(int /*signal*/) {
    constexpr std::string_view message = "isocast: A file was cut short, or its disk went away, while it was open.\n";
    std::ignore = write(STDERR_FILENO, message.data(), message.size());
    _exit(isocast::cli::Failed);
}

extern "C" void reportInterruption(int signal) {
    constexpr std::string_view message = "\nisocast: Interrupted. A file that was not finished is as it was before.\n";
    std::ignore = write(STDERR_FILENO, message.data(), message.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

}  // namespace

int main(int argc, char** argv) {
    using namespace isocast;
    occupyClosedStreams();
    // A standard error that nobody reads any more must not end an export.
    std::signal(SIGPIPE, SIG_IGN);
    // Past a limit on file size, a write should fail and be reported.
    std::signal(SIGXFSZ, SIG_IGN);
    // Large files are mapped, and this is how the system tells that one can no longer be read.
    std::signal(SIGBUS, reportLostFile);
    // A shell that runs a job in the background has it ignore Ctrl-C.
    if (std::signal(SIGINT, reportInterruption) == SIG_IGN) {
        std::signal(SIGINT, SIG_IGN);
    }
    try {
        const auto parsed = cli::parseArguments(argc, argv);
        if (const auto* status = std::get_if<cli::ExitStatus>(&parsed)) {
            return *status;
        }
        const cli::Arguments arguments = cli::withScene(std::get<cli::Arguments>(parsed), argc, argv);
        try {
            arguments.command(arguments);
        } catch (const std::bad_alloc&) {
            throw LoadError(arguments.input.source, "there is not enough memory for it at this size");
        }
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw Error("Standard output cannot be written.");
        }
        return cli::Done;
    } catch (const std::exception& error) {
        if (errno == EPIPE && std::ferror(stdout) != 0) {
            // As any program ends when `head` has seen enough.
            std::signal(SIGPIPE, SIG_DFL);
            std::raise(SIGPIPE);
        }
        std::fprintf(stderr, "isocast: %s\n", error.what());
        return cli::Failed;
    }
}

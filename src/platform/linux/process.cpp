#include "platform/process.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <tuple>

#include <fcntl.h>
#include <unistd.h>
#include <xcb/xcb.h>

namespace isocast::platform {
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
    _exit(EXIT_FAILURE);
}

extern "C" void reportInterruption(int signal) {
    constexpr std::string_view message = "\nisocast: Interrupted. A file that was not finished is as it was before.\n";
    std::ignore = write(STDERR_FILENO, message.data(), message.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

}  // namespace

void takeOverSignalsAndStreams() {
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
}

void endIfOutputIsUnwanted() {
    if (errno == EPIPE && std::ferror(stdout) != 0) {
        std::signal(SIGPIPE, SIG_DFL);
        std::raise(SIGPIPE);
    }
}

bool canReachXServer() {
    xcb_connection_t* connection = xcb_connect(nullptr, nullptr);
    const bool isConnected = xcb_connection_has_error(connection) == 0;
    xcb_disconnect(connection);
    return isConnected;
}

}  // namespace isocast::platform

#include "platform/process.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <tuple>

namespace isocast::platform {

void takeOverSignalsAndStreams() {
    // The next file to be opened would take the place of a closed stream, and warnings would end up in it.
    for (int stream = 0; stream < 3; ++stream) {
        std::ignore = std::fopen("/dev/null", "r");
    }
    // Where a failed write raises a signal, it should be reported instead.
#ifdef SIGPIPE
    std::signal(SIGPIPE, SIG_IGN);
#endif
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void endIfOutputIsUnwanted() {
    if (errno == EPIPE && std::ferror(stdout) != 0) {
        std::_Exit(EXIT_FAILURE);
    }
}

bool canReachXServer() {
    const char* address = std::getenv("DISPLAY");
    return address != nullptr && *address != '\0';
}

}  // namespace isocast::platform

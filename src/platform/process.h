#pragma once

namespace isocast::platform {

/// Sets up the signals and standard streams of the whole process, so that a failed write is an error and no crash, and
/// on Linux Ctrl-C or a mapped file that vanishes ends it with a message. It is for a program's `main` alone.
void takeOverSignalsAndStreams();

/// If the last call failed because the reader of standard output has gone, ends the process quietly, as any program
/// ends when `head` has seen enough.
void endIfOutputIsUnwanted();

[[nodiscard]] bool isStandardErrorATerminal();

/// Whether an X server answers at the address in the environment. The portable definition takes any address on trust.
[[nodiscard]] bool canReachXServer();

}  // namespace isocast::platform

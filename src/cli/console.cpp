#include "cli/console.h"

#include <array>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <utility>

#include <fmt/core.h>

#include "dataset/open_dataset.h"
#include "kernels/preparation_time.h"
#include "platform/process.h"
#include "scene/kernels_in_use.h"

namespace isocast::cli {
namespace {

constexpr std::string_view eraseLine = "\r\x1B[K";

/// A message that cannot be written is no reason to give up the work.
template <typename... Values>
void tell(fmt::format_string<Values...> format, Values&&... values) {
    std::fputs(fmt::format(format, std::forward<Values>(values)...).c_str(), stderr);
}

}  // namespace

Console::Console() {
    if (platform::isStandardErrorATerminal()) {
        ticker_ = std::jthread([this](const std::stop_token& stop) { showProgress(stop); });
    }
}

void Console::warn(std::string_view sentence) {
    const std::scoped_lock lock(writing_);
    if (!said_.emplace(sentence).second) {
        return;
    }
    tell("{}isocast: warning: {}\n", ticker_.joinable() ? eraseLine : "", sentence);
}

Dataset Console::load(const Arguments& arguments) {
    // What can be told at once is, since loading may take long.
    arguments.checkOutputs(std::array<std::filesystem::path, 1>{arguments.input.source});
    Dataset dataset = openDataset(arguments.input, progress_);
    arguments.checkOutputs(dataset.info.files);
    for (const std::string& warning : dataset.warnings) {
        warn(warning);
    }
    return dataset;
}

void Console::announceWaits(const Dataset& dataset, const SceneRequest& request) {
    constexpr double noticeableSeconds = 5;
    for (const Kernel* kernel : kernelsInUse(request.panes, request.look, request.reference.value_or(Reference()))) {
        if (const double seconds = secondsToPrepare(dataset, *kernel); seconds >= noticeableSeconds) {
            const std::scoped_lock lock(writing_);
            tell("{}isocast: {} takes {} to prepare; --region takes a part of the data.\n",
                 ticker_.joinable() ? eraseLine : "", kernel->name, roughDuration(seconds));
        }
    }
}

void Console::showProgress(const std::stop_token& stop) {
    std::condition_variable_any stopped;
    std::unique_lock lock(writing_);
    while (!stopped.wait_for(lock, stop, std::chrono::milliseconds(250), [&] { return stop.stop_requested(); })) {
        const auto [stage, fraction] = progress_.state();
        tell("{}{}{}", eraseLine, stage, fraction > 0 ? fmt::format(" {:.0f}%", 100 * fraction) : "");
    }
    tell("{}", eraseLine);
}

}  // namespace isocast::cli

#include "io/writers/atomic_file.h"

#include <system_error>
#include <utility>

#include "core/error.h"

namespace isocast {
namespace {

template <typename Work>
void writing(const std::filesystem::path& file, const Work& work) {
    try {
        work();
    } catch (const std::system_error& error) {
        throw WriteError(file, error.code().message());
    }
}

}  // namespace

AtomicFile::AtomicFile(std::filesystem::path destination) : destination_(std::move(destination)) {
    writing(destination_, [&] { file_.emplace(destination_); });
}

void AtomicFile::write(std::span<const std::byte> bytes) {
    writing(destination_, [&] { file_->write(bytes); });
}

void AtomicFile::commit() {
    writing(destination_, [&] { file_->commit(); });
}

void writeTextFile(const std::filesystem::path& file, std::string_view text) {
    AtomicFile output(file);
    output.write(text);
    output.commit();
}

}  // namespace isocast

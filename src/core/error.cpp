#include "core/error.h"

#include <new>

#include <fmt/format.h>

namespace isocast {

LoadError::LoadError(const std::filesystem::path& file, std::string_view cause)
    : Error(fmt::format("{}: {}.", file.string(), cause)) {}

WriteError::WriteError(const std::filesystem::path& file, std::string_view cause)
    : Error(fmt::format("{}: cannot be written: {}.", file.string(), cause)) {}

std::string describeFailure(const std::exception_ptr& failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const std::bad_alloc&) {
        return "There is not enough memory; close other programs, or show fewer kernels or less of the data.";
    } catch (const std::exception& error) {
        return error.what();
    }
}

}  // namespace isocast

#pragma once

#include <exception>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace isocast {

/// A fault that the user can act on. The message is one sentence, fit to show as it is.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An input that cannot be read. The message is "FILE: cause."
class LoadError : public Error {
public:
    LoadError(const std::filesystem::path& file, std::string_view cause);
};

/// An output that cannot be written. The message is "FILE: cannot be written: cause."
class WriteError : public Error {
public:
    WriteError(const std::filesystem::path& file, std::string_view cause);
};

/// A sentence for the user on why work has failed.
[[nodiscard]] std::string describeFailure(const std::exception_ptr& failure);

}  // namespace isocast

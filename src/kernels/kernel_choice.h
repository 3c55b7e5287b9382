#pragma once

#include <compare>
#include <map>
#include <string>
#include <string_view>

#include "kernels/kernel.h"

namespace isocast {

/// Values of kernels' parameters, by their keys.
using ParameterValues = std::map<std::string, double, std::less<>>;

/// A kernel and the values of its parameters: all that decides a dataset's field. The kernel must outlive it.
class KernelChoice {
public:
    /// No kernel. Where that is allowed, it stands for a default.
    KernelChoice() = default;
    // NOLINTBEGIN(google-explicit-constructor): a kernel is a choice of itself, with its default parameters.
    KernelChoice(const Kernel& kernel) : kernel_(&kernel) {}
    KernelChoice(const Kernel* kernel) : kernel_(kernel) {}
    // NOLINTEND(google-explicit-constructor)
    /// `text` is the kernel's name, followed by any number of ":KEY=VALUE". Throws Error.
    [[nodiscard]] static KernelChoice parse(const Kernel& kernel, std::string_view text);

    explicit operator bool() const { return kernel_ != nullptr; }
    [[nodiscard]] const Kernel& kernel() const { return *kernel_; }
    const Kernel* operator->() const { return kernel_; }
    /// As it was given, with its own parameters.
    [[nodiscard]] std::string name() const { return std::string(kernel_->name) + suffix_; }

    /// Its own value, else the shared one, else the kernel's default.
    [[nodiscard]] double parameter(std::string_view key) const;
    /// The same choice, with these values for the parameters that it does not set itself.
    [[nodiscard]] KernelChoice sharing(const ParameterValues& shared) const;

    auto operator<=>(const KernelChoice&) const = default;

private:
    const Kernel* kernel_ = nullptr;
    std::string suffix_;
    ParameterValues own_;
    ParameterValues shared_;
};

/// Throws Error unless the text is a value that the parameter can take.
[[nodiscard]] double parseParameter(const KernelParameter& parameter, std::string_view text);

}  // namespace isocast

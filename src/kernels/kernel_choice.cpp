#include "kernels/kernel_choice.h"

#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>

#include "core/assertion.h"
#include "core/error.h"
#include "core/text.h"

namespace isocast {

KernelChoice KernelChoice::parse(const Kernel& kernel, std::string_view text) {
    KernelChoice choice(kernel);
    choice.suffix_ = text.substr(kernel.name.size());
    const std::vector settings = split(choice.suffix_, ':');
    for (const std::string_view setting : std::span(settings).subspan(1)) {
        const std::vector parts = split(setting, '=');
        const auto parameter = std::ranges::find(kernel.parameters, parts.front(), &KernelParameter::key);
        if (parameter == kernel.parameters.end() || parts.size() != 2) {
            std::string known;
            for (const KernelParameter& other : kernel.parameters) {
                known += fmt::format("{}:{}=VALUE", known.empty() ? "" : ", ", other.key);
            }
            throw Error(fmt::format("The kernel {} has no \":{}\"; it takes {}.", kernel.name, setting,
                                    known.empty() ? "no parameters" : known));
        }
        choice.own_[std::string(parameter->key)] = parseParameter(*parameter, parts[1]);
    }
    return choice;
}

double KernelChoice::parameter(std::string_view key) const {
    for (const ParameterValues* values : {&own_, &shared_}) {
        if (const auto found = values->find(key); found != values->end()) {
            return found->second;
        }
    }
    const auto declared = std::ranges::find(kernel_->parameters, key, &KernelParameter::key);
    assertThat(declared != kernel_->parameters.end());
    return declared->byDefault;
}

KernelChoice KernelChoice::sharing(const ParameterValues& shared) const {
    KernelChoice choice = *this;
    choice.shared_ = shared;
    // Values that make no difference to its field must not make it another choice.
    std::erase_if(choice.shared_, [this](const auto& entry) {
        return kernel_ == nullptr || own_.contains(entry.first) ||
               std::ranges::count(kernel_->parameters, entry.first, &KernelParameter::key) == 0;
    });
    return choice;
}

double parseParameter(const KernelParameter& parameter, std::string_view text) {
    const std::optional<double> value = parseNumber<double>(text);
    if (!(value >= parameter.least && value <= parameter.most) || (parameter.isWhole && *value != std::floor(*value))) {
        throw Error(fmt::format("expected a {}number from {} to {}, not \"{}\".", parameter.isWhole ? "whole " : "",
                                parameter.least, parameter.most, text));
    }
    return *value;
}

}  // namespace isocast

#pragma once

#include <array>
#include <string>

namespace isocast::app {

/// A command line without options for Qt, which keeps a reference to it for as long as its application lives.
struct QtArguments {
    QtArguments() = default;
    QtArguments(const QtArguments&) = delete;
    QtArguments& operator=(const QtArguments&) = delete;
    ~QtArguments() = default;

    std::string name = "isocast";
    std::array<char*, 2> values{name.data(), nullptr};
    int count = 1;
};

}  // namespace isocast::app

#pragma once

#include <type_traits>
#include <utility>

namespace isocast::test {

/// While it lives, one of libepoxy's pointers to the driver leads to another function. The driver's must have been
/// called before, or libepoxy sets the pointer back when it looks that up.
template <typename Function>
class Replaced {
public:
    Replaced(Function& pointer, std::type_identity_t<Function> replacement)
        : pointer_(pointer), real_(std::exchange(pointer, replacement)) {}
    Replaced(const Replaced&) = delete;
    Replaced& operator=(const Replaced&) = delete;
    ~Replaced() { pointer_ = real_; }

private:
    Function& pointer_;
    Function real_;
};

}  // namespace isocast::test

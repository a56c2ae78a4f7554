#pragma once

#include "common/term/symbol.hpp"

namespace dlpa::grounder {

/// A part of a program, such as `step(t)`. Parts with the same name and as many parameters are one.
struct Part {
    std::string name = "base";
    std::vector<std::string> parameters{};

    friend bool operator==(const Part&, const Part&) = default;
};

/// A part with values for its parameters, such as `step(3)`.
struct PartInstance {
    std::string name = "base";
    std::vector<Symbol> arguments{};
};

} // namespace dlpa::grounder

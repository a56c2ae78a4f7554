#pragma once

#include "tests/oracle/oracle.hpp"
#include "tests/oracle/syntax.hpp"

#include <map>
#include <string>
#include <vector>

namespace dlpa::oracle {

/// The weight at each level. A missing level costs nothing.
using Cost = std::map<Integer, Integer>;

/// Keeps the cheapest of the answer sets that it is offered.
class Optimum {
public:
    void offer(std::vector<std::string> atoms, Cost cost);

    [[nodiscard]] Expected result() &&;

private:
    Expected best_;
};

} // namespace dlpa::oracle

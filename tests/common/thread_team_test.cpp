#include "common/base/thread_team.hpp"
#include "tests/support/catch.hpp"

#include <algorithm>

namespace dlpa::test {

TEST_CASE("a team runs each piece once, and passes on an exception", "[common]") {
    ThreadTeam team{GENERATE(1U, 2U, 5U)};
    for (std::size_t pieces = 0; pieces < 200; ++pieces) {
        std::vector<int> runs(pieces);
        team.forEach(pieces, [&](std::size_t piece) { ++runs[piece]; });
        REQUIRE(std::ranges::count(runs, 1) == std::ssize(runs));
        REQUIRE_THROWS_AS(team.forEach(pieces + 1, [](std::size_t) { throw std::bad_alloc{}; }), std::bad_alloc);
    }
}

} // namespace dlpa::test

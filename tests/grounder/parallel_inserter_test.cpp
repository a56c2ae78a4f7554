#include "grounder/relation/parallel_inserter.hpp"
#include "tests/support/catch.hpp"

#include <random>

namespace dlpa::test {

TEST_CASE("several threads give tuples the rows that one thread does", "[grounder]") {
    const std::uint32_t arity = GENERATE(0U, 1U, 3U);
    ThreadTeam team{GENERATE(2U, 3U)};
    grounder::ParallelInserter inserter{team};
    grounder::Relation serial{arity};
    grounder::Relation parallel{arity};
    std::mt19937 random{1};
    for (const std::size_t count : {10, 0, 70000, 3000}) {
        std::vector<Symbol> terms(count * arity);
        std::ranges::generate(terms, [&] { return Symbol::small(static_cast<Integer>(random() % 50)); });
        const Tuples batch{count, terms};
        for (std::size_t row = 0; row < count; ++row) {
            serial.insert(batch[row]);
        }
        inserter.insert(parallel, std::array{batch, batch});
        const std::vector<Symbol> single(arity, Symbol::small(static_cast<Integer>(count)));
        REQUIRE(parallel.insert(single).number == serial.insert(single).number);
    }
    REQUIRE(parallel.size() == serial.size());
    grounder::Row agreeing = 0;
    for (grounder::Row row = 0; row < serial.size(); ++row) {
        agreeing += parallel.find(serial[row]) == row ? 1 : 0;
    }
    CHECK(agreeing == serial.size());
}

} // namespace dlpa::test

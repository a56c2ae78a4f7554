// Draws programs of one family until one is small enough to solve and worth solving.

#include "tests/oracle/oracle.hpp"

#include "tests/oracle/answer_sets.hpp"
#include "tests/oracle/core2_answer_sets.hpp"
#include "tests/oracle/core2_generator.hpp"
#include "tests/oracle/core2_printer.hpp"
#include "tests/oracle/families.hpp"
#include "tests/oracle/instantiation.hpp"
#include "tests/oracle/printer.hpp"
#include "tests/oracle/random.hpp"

#include <utility>

namespace dlpa::oracle {
namespace {

using Family = Program (*)(Random&);

Family drawFamily(Random& random) {
    const int share = random.between(0, 99);
    if (share < 20) {
        return propositionalProgram;
    }
    if (share < 25) {
        return saturationProgram;
    }
    if (share < 55) {
        return groundAggregateProgram;
    }
    return share < 70 ? deterministicProgram : guessAndCheckProgram;
}

/// Chance tends to write rules that never apply and constraints that leave nothing, and either hides the rest of the
/// program from the test. A few such programs are kept, since the engines must cope with them too.
constexpr int keptPerIdleRule = 30;
constexpr int keptWithoutAnswerSet = 35;

bool keepDespiteIdleRules(int idleRules, Random& random) {
    for (int rule = 0; rule < idleRules; ++rule) {
        if (!random.percent(keptPerIdleRule)) {
            return false;
        }
    }
    return true;
}

} // namespace

Case randomCase(std::uint64_t seed) {
    Random random{seed};
    const Family family = drawFamily(random);
    while (true) {
        const Program program = family(random);
        const std::optional<Instantiation> instantiation = instantiate(program);
        if (!instantiation || !keepDespiteIdleRules(instantiation->idleRules, random)) {
            continue;
        }
        Expected expected = solveByBruteForce(instantiation->program);
        if (!expected.answerSets.empty() || random.percent(keptWithoutAnswerSet)) {
            return {printProgram(program, random), std::move(expected)};
        }
    }
}

Case randomCore2Case(std::uint64_t seed) {
    Random random{seed};
    while (true) {
        const core2::Program program = core2::randomProgram(random);
        Expected expected = core2::solveByBruteForce(program);
        if (!expected.answerSets.empty() || random.percent(keptWithoutAnswerSet)) {
            return {core2::printProgram(program, random), std::move(expected)};
        }
    }
}

} // namespace dlpa::oracle

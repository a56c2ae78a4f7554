#include "solver/verify/verifier.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {
namespace {

using solver::Interpretation;
using solver::Truth;

/// Every interpretation, with any values for the aggregate atoms too.
std::vector<Interpretation> interpretationsOf(const GroundProgram& program) {
    std::vector<Interpretation> all;
    for (std::size_t bits = 1; bits < std::size_t{1} << program.atomLimit(); bits += 2) {
        Interpretation& interpretation = all.emplace_back();
        for (std::size_t atom = 0; atom < program.atomLimit(); ++atom) {
            interpretation.add((bits >> atom) % 2 == 1 ? Truth::True : Truth::False);
        }
    }
    return all;
}

} // namespace

TEST_CASE("of all interpretations the verifier accepts just the answer sets", "[solver]") {
    const auto [text, count] = GENERATE(table<std::string, int>({
        {"{c}. a :- b. b :- a. a :- c.", 2},
        {"a | b. b | c. c | a.", 3},
        {"a | b. a :- b. b :- a.", 1},
        {"{c}. a :- not a, c.", 1},
        {"x | y. s | t. s :- w. t :- w. w :- x, s. w :- x, t. w :- y, s. :- not w.", 1},
        {"{c}. a :- #sum{1,a : a; 1,c : c} >= 1.", 2},
        {"a :- #sum{1 : a; -1 : b} >= 0. a :- b. b :- a.", 1},
        {"{p(1..3)}. :- not #times{X : p(X)} = 6.", 2},
        {"{p(1..3)}. :- not #avg{X : p(X)} = 2.", 3},
        {"{p(1..3)}. :- #min{X : p(X)} != 2. :- #max{X : p(X)} > 2.", 1},
    }));
    const GroundProgram program = load(groundText("% dialect: core2\n" + text).bytes);
    CAPTURE(text);
    CHECK(std::ranges::count_if(interpretationsOf(program), [&](const Interpretation& interpretation) {
              return !solver::findFault(program, interpretation, {});
          }) == count);
}

TEST_CASE("the verifier names what is wrong", "[solver]") {
    const GroundProgram program = load(groundText("a | b.\n:~ a. [2@1]").bytes);
    const auto faultOf = [&](Truth a, Truth b, Integer cost) {
        return solver::findFault(program, {Truth::True, a, b}, std::array{solver::Cost{1, cost}}).value_or("");
    };
    CHECK(faultOf(Truth::True, Truth::False, 2).empty());
    CHECK(faultOf(Truth::True, Truth::False, 1) == "its cost is wrong");
    CHECK(faultOf(Truth::False, Truth::False, 0) == "it violates the rule at test.dl:1");
    CHECK_THAT(faultOf(Truth::True, Truth::True, 2), contains("not minimal"));
}

} // namespace dlpa::test

#include "solver/query/vocabulary.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

namespace dlpa::test {
namespace {

solver::Summary explained(const std::string& text, const std::string& assumed = "") {
    GroundProgram program = load(groundText(text).bytes);
    solver::Options options;
    options.explain = true;
    options.assumptions =
        assumed.empty() ? options.assumptions : solver::assumptionsIn(assumed, program, solver::Vocabulary{program});
    return solveProgram(program, options).summary;
}

std::string why(const std::string& text, const std::string& assumed = "") {
    return describe(explained(text, assumed).explanation.value());
}

} // namespace

TEST_CASE("an explanation names the constraints that conflict, and no other", "[solver]") {
    CHECK(why("a v b.\nc v d.\n:- a.\n:- c.\n:- b.") ==
          "These cannot hold together:\ntest.dl:3: :- a.\ntest.dl:5: :- b.\n");
}

TEST_CASE("an explanation lists only the instances involved", "[solver]") {
    CHECK(why("n(1..50). {p(X) : n(X)}.\n:- n(X), X > 6, not p(X).\n:- p(X), % small\n   X < 8.") ==
          "These cannot hold together:\ntest.dl:2: :- n(X), X > 6, not p(X).\n    :- not p(7).\n"
          "test.dl:3: :- p(X), X < 8.\n    :- p(7).\n");
}

TEST_CASE("a contradiction that the grounder finds is explained with its values", "[solver]") {
    CHECK(why("age(ann,30). age(bob,7). drives(bob).\n:- drives(P), age(P,A), A < 18.") ==
          "This constraint cannot hold:\ntest.dl:2: :- drives(P), age(P,A), A < 18.\n"
          "    the facts violate it with P = bob, A = 7\n");
}

TEST_CASE("without a constraint to blame, an explanation names rules", "[solver]") {
    CHECK(why("{x}. :- x.\na :- not b.\nb :- not c.\ny :- not x.\nc :- not a.") ==
          "No constraint is to blame, but these rules:\ntest.dl:2: a :- not b.\ntest.dl:3: b :- not c.\n"
          "test.dl:5: c :- not a.\n");
    CHECK_THAT(why("x | y.\np :- x.\n-p :- x.\nx :- y.\nz :- x."),
               contains("strong negation: :- p, -p.\ntest.dl:1: x | y.\ntest.dl:2: p :- x.\ntest.dl:3: -p :- x.\n") &&
                   contains("test.dl:4") && !contains("test.dl:5"));
    CHECK_THAT(why("q(1). p(3).\n-p(2).\np(X) :- q(X), X > 5.\np(X) :- q(Y), X = Y + 1."),
               contains("with p(2) and -p(2)\ntest.dl:2: -p(2).\ntest.dl:4: p(X) :- q(Y), X = Y + 1.\n    p(2).\n"));
}

TEST_CASE("an explanation says why an atom is not possible", "[solver]") {
    const std::string program = "{a; b; c}.\n:- a, b.\nd :- a.\n:- not b.\ne :- c, not c.";
    CHECK(why(program, "d, c") ==
          "These cannot hold together:\n--assume: d\ntest.dl:2: :- a, b.\ntest.dl:4: :- not b.\n");
    CHECK(why("{a}.\nd :- a.", "a, not d") ==
          "These cannot hold together:\n--assume: a\n--assume: not d\ntest.dl:2: d :- a.\n");
    CHECK_THAT(why(program, "e"), contains("cannot be derived") && contains("test.dl:5: e :- c, not c."));
}

TEST_CASE("an explanation spells out aggregates and hides the grounder's atoms", "[solver]") {
    CHECK_THAT(why("p(1..2). {a(X); b(X)} :- p(X).\n:- #count{X : a(X), b(X)} < 2.\n:- a(1)."),
               contains("#count{(a(1), b(1)); (a(2), b(2))}") && !contains("aux"));
}

TEST_CASE("a counting conflict that is too hard to take apart is still explained", "[solver]") {
    CHECK_THAT(why("p(1..61). h(1..20). {in(P,H)} :- p(P), h(H).\n:- p(P), #count{H : in(P,H)} < 1.\n:- in(1,1).\n"
                   ":- h(H), #count{P : in(P,H)} > 3."),
               contains("test.dl:2") && contains("and 51 more\ntest.dl:4") && !contains("test.dl:3"));
}

TEST_CASE("costs are broken down by statement, and a shared tuple counts for the one that holds", "[solver]") {
    const solver::Summary summary =
        explained("{a; b}. :- a. :- not b. p(1..2).\n:~ a. [5@1,t]\n:~ b. [5@1,t]\n:~ b, p(X). [X@2,X]");
    CHECK(describe(summary.costShares) == "test.dl:4: 3@2 for :~ b, p(X). [X@2,X]\n    2 for b\n    1 for b\n"
                                          "test.dl:3: 5@1 for :~ b. [5@1,t]\n    5 for b\n");
}

TEST_CASE("the constraints of an explanation conflict, and each is needed", "[solver]") {
    std::mt19937 random{1};
    const std::string rules = "{p(0..3)}. p(4) | p(5) :- p(0). p(6) :- p(4), not p(1). p(4) :- p(6).\n";
    int conflicts = 0;
    for (int round = 0; round < 60; ++round) {
        std::vector<std::string> constraints(16);
        for (std::string& constraint : constraints) {
            const std::array draws{random() % 2, random() % 7, random() % 2, random() % 7};
            constraint = fmt::format(":- {}p({}), {}p({}).\n", draws[0] == 0 ? "not " : "", draws[1],
                                     draws[2] == 0 ? "not " : "", draws[3]);
        }
        const solver::Summary summary = explained(fmt::format("{}{}", rules, fmt::join(constraints, "")));
        const std::vector<solver::Citation> cited = summary.explanation.value_or(solver::Explanation{}).citations;
        conflicts += cited.empty() ? 0 : 1;
        for (std::size_t dropped = 0; !cited.empty() && dropped <= cited.size(); ++dropped) {
            std::string text = rules;
            for (std::size_t index = 0; index < cited.size(); ++index) {
                text += index == dropped ? "" : constraints.at(cited[index].line - 2);
            }
            REQUIRE(solveText(text, {}).answers.empty() == (dropped == cited.size()));
        }
    }
    CHECK(conflicts > 20);
}

} // namespace dlpa::test

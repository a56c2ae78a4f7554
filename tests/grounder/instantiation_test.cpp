#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>

namespace dlpa::test {

TEST_CASE("a stratified program without disjunction leaves only facts", "[grounder]") {
    const std::string text = "e(1,2). e(2,3). n(1..4). r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), r(Y,Z)."
                             "lone(X) :- n(X), not linked(X). linked(X) :- r(X,_). linked(X) :- r(_,X)."
                             "big :- #count{X,Y : r(X,Y)} > 2. :- not big, lone(_).";
    const grounder::Statistics counted = groundText(text).statistics;
    CHECK(counted.facts == 14);
    CHECK(counted.atoms + counted.rules + counted.setsWritten == 0);
}

TEST_CASE("what the facts decide is decided in the grounder", "[grounder]") {
    const auto [text, result] = GENERATE(table<std::string, std::string>({
        {"m(1,2). m(2,3). m(3,4). w(X) :- m(X,Y), not w(Y).", "{w(1), w(3), m(1,2), m(2,3), m(3,4)}"},
        {"a v b :- c. a :- c. c.", "{a, c}"},
        {"a :- not b. b :- not a, none.", "{a}"},
        {"p(1) v p(1).", "{p(1)}"},
    }));
    CHECK(groundText(text).statistics.rules == 0);
    CHECK(answers(text) == result);
}

TEST_CASE("an aggregate is dropped once its certain elements settle it", "[grounder]") {
    const std::string guess = "p(5). p(2) v q. ";
    for (const char* body : {"#count{X : p(X)} >= 1", "#sum{X : p(X)} < 8", "#max{X : p(X)} = 5",
                             "not #min{X : p(X)} = 3", "5 <= #times{X : p(X)} <= 10"}) {
        const grounder::Statistics counted = groundText(guess + "a :- " + body + ".").statistics;
        CHECK(counted.setsWritten == 0);
        CHECK(counted.facts == 2);
    }
}

TEST_CASE("the paper's 2n sets are written as one", "[grounder]") {
    const grounder::Statistics counted = groundText("p(1..50). c(3). c(12). d(V,X) v e(V,X) :- c(V), c(X)."
                                                    ":- p(T), 10 <= #max{V : d(V,X)}, g(T)."
                                                    ":- p(T), #min{Y : d(Y,Z)} <= 5, g(T)."
                                                    "g(T) v h(T) :- p(T).")
                                             .statistics;
    CHECK(counted.setsMet == 100);
    CHECK(counted.setsWritten == 1);
    CHECK(counted.aggregates == 2);
}

TEST_CASE("backjumping skips matches that would repeat an instance", "[grounder]") {
    const auto matches = [](const std::string& rule) {
        return groundText("n(1..100). " + rule).statistics.matches - 100;
    };
    CHECK(matches("some :- n(A), n(B), n(C), n(D), n(E), n(F).") == 1);
    CHECK(matches("p(A) :- n(A), n(B), n(C), B < C.") == 100);
}

TEST_CASE("semi-naive evaluation finds each match once", "[grounder]") {
    const grounder::Statistics counted =
        groundText("n(1..20). r(X,Y) :- n(X), n(Y), Y = X + 1. r(X,Z) :- r(X,Y), r(Y,Z). t(1) v t(2). r(0,0) :- t(1).")
            .statistics;
    constexpr std::uint64_t triples = 20 * 19 * 18 / 6;
    CHECK(counted.matches == 20 + 19 + triples + 3);
}

TEST_CASE("joins follow the data, not the order of the body", "[grounder]") {
    // Taken as written, this would be 10^12 steps.
    const std::string text = "n(1..10000). e(7,8,9). t(A,B,C) :- n(A), n(B), n(C), e(A,B,C).";
    CHECK(groundText(text).statistics.facts == 10002);
}

TEST_CASE("long bodies and long chains of ground rules", "[grounder]") {
    std::string chain = "p(0) v q.";
    std::string body = "e(1,2). e(2,1). far(X0,X99) :- e(X0,X1)";
    for (int step = 1; step < 5000; ++step) {
        chain += fmt::format("p({}) :- p({}).", 5000 - step, 4999 - step);
        body += step < 99 ? fmt::format(", e(X{},X{})", step, step + 1) : "";
    }
    CHECK(groundText(chain).statistics.matches == 5000);
    CHECK(answers(body + ".") == "{e(1,2), e(2,1), far(1,2), far(2,1)}");
}

} // namespace dlpa::test

#include "tests/support/catch.hpp"
#include "tests/support/steps.hpp"

namespace dlpa::test {

TEST_CASE("a part is grounded for the values of its parameters", "[sessions]") {
    Steps steps;
    steps.add({}, "#const n = 8. #const now = t. at(0). outside(t).");
    steps.add({"step", {"t"}}, "at(t) :- at(t-1). time(f(now),n).");
    steps.add({"step", {"k"}}, "seen(k).");
    steps.add({"step", {"n"}}, "hidden(n).");
    steps.ground({{}, {"step", {Symbol::small(1)}}, {"step", {}}, {"unknown", {}}});
    CHECK(steps.solve().text() == "{at(0), at(1), hidden(8), outside(t), seen(1), time(f(1),8)}");
}

TEST_CASE("a step sends only what it adds", "[sessions]") {
    Steps steps;
    steps.add({}, "{a(1..3)}. {p(0); -p(0)}.");
    steps.add({"step", {"t"}}, "p(t) :- #count{X : a(X)} > 1.");
    steps.ground({{}});
    const std::uint32_t rules = steps.program().ruleCount();
    for (std::uint32_t step = 1; step <= 20; ++step) {
        steps.ground({{"step", {Symbol::small(step)}}});
        CHECK(steps.program().ruleCount() == rules + step);
    }
    CHECK(steps.program().setCount() == 1);
    CHECK(steps.program().aggregates().size() == 1);
}

TEST_CASE("a domain is closed for a step, not for good", "[sessions]") {
    Steps steps;
    steps.add({"closure"}, "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), path(Y,Z). #show path/2.");
    steps.extend("edge(1,2).");
    steps.ground({{"closure"}});
    steps.extend("edge(2,3).");
    CHECK(steps.solve().text() == "{path(1,2)}");
    steps.ground({{"closure"}});
    CHECK(steps.solve().text() == "{path(1,2), path(1,3), path(2,3)}");
}

TEST_CASE("an atom that lost its rules in one step can be derived in the next", "[sessions]") {
    Steps steps;
    steps.extend("p(1) :- not p(2). p(2) :- not p(3). p(3) :- p(1), p(4).");
    CHECK(steps.solve().text() == "{p(2)}");
    steps.extend("{p(1)}. p(5) :- p(1), p(2).");
    CHECK(steps.solve().text() == "{p(1), p(2), p(5)} {p(2)}");
}

TEST_CASE("a tuple is paid for once in all steps", "[sessions]") {
    Steps steps;
    steps.extend("{a}. :- not a. :~ a. [2@0,x]");
    steps.extend("{b}. :- not b. :~ b. [2@0,x] :~ b. [3@0,y]");
    CHECK(steps.solve().summary.costs == std::vector<solver::Cost>{{0, 5}});
}

TEST_CASE("a call that is refused leaves the session as it was", "[sessions]") {
    Steps steps;
    steps.extend("{a}.");
    CHECK_THROWS_WITH(steps.extend("b. #show b/0. #const n = 1. c :- d e."), contains("syntax error"));
    CHECK_THROWS_WITH(steps.extend("b. c(X) :- not a."), contains("unsafe"));
    CHECK_THROWS_WITH(steps.extend("a?"), contains("a query is not supported in a program in steps"));
    steps.extend("f(n).");
    CHECK(steps.solve().text() == "{a, f(n)} {f(n)}");
}

TEST_CASE("an atom that has been solved gets no rules later", "[sessions]") {
    Steps steps;
    steps.extend("{a(1); d}. b.");
    steps.extend("b :- a(1). a(1) :- d.");
    CHECK(steps.solve().text() == "{b} {b, a(1)} {b, d, a(1)}");
    CHECK_THROWS_WITH(steps.extend(GENERATE("a(1).", "a(1) :- b.", "{a(1)}.", "a(1) | c.", "a(1) :- not not a(1).")),
                      contains("the atom a(1) has its rules from an earlier step"));
    CHECK_THROWS_WITH(steps.extend("c."), contains("a step of it was cut short"));
}

TEST_CASE("a step cannot change what an earlier one shows", "[sessions]") {
    Steps steps;
    steps.extend("a.");
    CHECK_THROWS_WITH(steps.extend("b. #show b/0."), contains("has settled whether a/0 is shown"));
}

TEST_CASE("a part is refused if it changes the dialect of earlier steps", "[sessions]") {
    Steps steps{{}};
    steps.extend("a.");
    CHECK_THROWS_WITH(steps.extend("{b}."), contains("not in the dialect"));
}

TEST_CASE("a stop makes the grounder return", "[sessions]") {
    const std::string endless = GENERATE("p(0). p(X+1) :- p(X).", "p :- X = 1..1000000000000, X*X \\ 4 = 3.");
    std::stop_source stop;
    grounder::Options options;
    options.dialect = grounder::Dialect::Core2;
    options.warnings.report = [&](const std::string& /*report*/) { stop.request_stop(); };
    Steps steps{options};
    steps.add({}, endless + " q :- undefined.");
    CHECK_FALSE(steps.ground({{}}, stop.get_token()));
    CHECK_THROWS_WITH(steps.ground({{}}), contains("a step of it was cut short"));
}

} // namespace dlpa::test

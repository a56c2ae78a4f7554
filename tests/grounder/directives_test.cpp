#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/steps.hpp"

namespace dlpa::test {

TEST_CASE("an external has its value until it has a rule", "[grounder]") {
    const auto [text, expected] = GENERATE(table<std::string, std::string>({
        {"#external e. a :- not e.", "{a}"},
        {"#external e(1;2). [true] #external f. [free] #external g. [release]", "{e(1), e(2)} {f, e(1), e(2)}"},
        {"v(1,true; 2,false). #external e(X) : v(X,V). [V] #show e/1.", "{e(1)}"},
        {"{q}. #external p : q. [true]", "{p} {p, q}"},
        {"#external p : q. [true]", "{}"},
        {"#external p(1). [true] {q}. p(2) :- q.", "{p(1)} {q, p(1), p(2)}"},
        {"#external p. [true] {q}. p :- q.", "{} {p, q}"},
        {"#external p. p.", "{p}"},
        {"#external p(1). [true] p(2) :- #count{1 : p(X)} != 0.", "{p(1), p(2)}"},
        {"#external e(1). n(N) :- N = #count{X : e(X)}. a v b.", "{a, n(0)} {b, n(0)}"},
        {"#external p. [true] p :- p.", "{p}"},
        {"#external p. [true] p :- not p.", "{p}"},
        {"#external p. p :- not p.", ""},
        {"#external p(0). [true] #external p(X+1) : p(X), X < 2. [true]", "{p(0), p(1), p(2)}"},
        {"#external p. [false] #external p. [true]", "{p}"},
        {"#external p. [true] #external p. [release]", "{}"},
        {"#external p. [true] #external -p. [free]", "{p}"},
    }));
    CAPTURE(text);
    CHECK(answers(text) == expected);
}

TEST_CASE("a later step can define an external, once", "[sessions]") {
    Steps steps;
    steps.extend("#external e(1..3). [true] #external f. a :- e(1), e(2), not f.");
    CHECK(steps.solve().text() == "{a, e(1), e(2), e(3)}");
    steps.extend("{b}. e(1) :- b. f :- e(2), nothing. #external e(3). [false] #external a. [free]");
    CHECK(steps.solve().text() == "{a, b, e(1), e(2)} {e(2)}");
    steps.extend("f. c :- f. #external e(2). [release]");
    CHECK(steps.solve().text() == "{b, c, f, e(1)} {c, f}");
    CHECK_THROWS_WITH(steps.extend("e(1)."), contains("has its rules from an earlier step"));
}

TEST_CASE("a positive loop through an external that is defined later is unfounded", "[sessions]") {
    Steps steps;
    steps.extend("#external e. [free] a :- e.");
    CHECK(steps.solve().text() == "{} {a, e}");
    steps.extend("e :- a.");
    CHECK(steps.solve().text() == "{}");
}

TEST_CASE("an external that a step defines takes part in that step's recursion", "[sessions]") {
    Steps steps;
    steps.extend("{b}. #external p(1).");
    CHECK(steps.solve().answers.size() == 2);
    steps.extend("p(3) :- b : p(X). p(1) :- p(3).");
    CHECK(steps.solve().text() == "{b, p(1), p(3)}");
}

TEST_CASE("defining an external keeps the engine, unless that may close a loop", "[sessions]") {
    Steps steps;
    steps.extend(
        "#external e. [free] {a; b; c}. d :- a, b. f :- d, c. f :- not a, not c. g :- e. #show e/0. #show g/0.");
    REQUIRE(steps.solve(restless({})).summary.search.eliminated > 0);
    const bool closesLoop = GENERATE(false, true);
    steps.extend(closesLoop ? "{h}. e :- g, h. :- not e." : "{h}. e :- d, h. :- not e.");
    CHECK(steps.solve(restless({})).text() == (closesLoop ? "" : "{e, g}"));
}

TEST_CASE("what a step adds does not grow with the steps before it", "[sessions]") {
    Steps steps;
    steps.add({"step", {"t"}}, "{at(1..3,t); -at(1..3,t)}. :- not at(_,t). seen(T) :- T = t, not at(_,T-1).");
    std::vector<std::uint32_t> added;
    for (std::uint32_t time = 1; time <= 10; ++time) {
        const std::uint32_t before = steps.program().ruleCount();
        steps.ground({{"step", {Symbol::small(time)}}});
        added.push_back(steps.program().ruleCount() - before);
    }
    CHECK(added[9] == added[1]);
}

TEST_CASE("an atom that a step has lost is new to the recursion of a later one", "[sessions]") {
    Steps steps;
    steps.extend("p(1) :- not p(2). p(2) :- not p(3). p(3) :- p(1), p(4).");
    steps.extend("{q}. r :- not p(1). p(5) :- p(1). p(6) :- p(5). p(1) :- q, not r.");
    CHECK(steps.solve().text() == "{q, p(1), p(2), p(5), p(6)} {q, r, p(2)} {r, p(2)}");
}

TEST_CASE("only the part base is grounded without steps", "[grounder]") {
    CHECK(answers("a(n). #program p(x,y). #const n = 4. b. :- a(4). #program base. c. #program base(t). d.") ==
          "{c, a(4)}");
    CHECK(warningsOf("a :- b. #program p. b :- c.").empty());
}

TEST_CASE("an included file continues its part, and base follows it", "[grounder]") {
    const Shell shell;
    shell.write("one.lp", "one.");
    shell.write("two.lp", "two. #program p.");
    shell.write("main.lp",
                R"(#program p. #include "one.lp". a. #include "two.lp". b. #program p. #include "two.lp". c.)");
    CHECK(shell.run("dlpa-ground main.lp | dlpa-solve").out == "{a, b, two}\n");
}

TEST_CASE("a faulty directive that changes no answer is left out with a warning", "[grounder]") {
    const auto [text, warning] = GENERATE(table<std::string, std::string>({
        {"#heuristic a. [1,best]", "best is no value for this place"},
        {"#heuristic a. [x,true]", "an integer as the bias"},
        {"#heuristic a. [1@-1,true]", "as the priority"},
        {"#heuristic a.", "lacks a bias and a modifier"},
        {"#heuristic a. [X,true]", "variable X is unsafe"},
        {"#external e(X).", "variable X is unsafe"},
        {"#external e. [maybe]", "one of free true false release"},
    }));
    CHECK_THAT(warningsOf("{a}. " + text), contains(warning));
    CHECK(answers("{a}. " + text) == "{} {a}");
    CHECK(load(groundText("{a}. " + text).bytes).heuristicCount() == 0);
}

TEST_CASE("a heuristic has an instance for each open atom, and its condition leaves that out", "[grounder]") {
    const GroundProgram program = load(groundText("p(1). {p(2..3); q}. #heuristic p(X) : q, X > 0. [X@1,sign]").bytes);
    REQUIRE(program.heuristicCount() == 2);
    const Heuristic heuristic = program.heuristic(1);
    CHECK(Symbol::small(heuristic.bias) == program.arguments(heuristic.atom).front());
    CHECK(heuristic.priority == 1);
    CHECK(heuristic.modifier == Modifier::Sign);
    CHECK(heuristic.condition.size() == 1);
}

} // namespace dlpa::test

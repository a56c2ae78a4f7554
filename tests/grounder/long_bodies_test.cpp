// Rules with many recursive literals, and wide recursive heads. Effort is counted in matches, not timed.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace dlpa::test {
namespace {

/// The pattern for 1 to `count`, where {0} is that number and {1} the one before.
std::string repeated(const char* pattern, int count, const char* separator = ", ") {
    std::vector<std::string> parts;
    for (int number = 1; number <= count; ++number) {
        parts.push_back(fmt::format(fmt::runtime(pattern), number, number - 1));
    }
    return fmt::format("{}", fmt::join(parts, separator));
}

std::uint64_t matchesOf(const std::string& text) {
    return groundText(inCore2(text)).statistics.matches;
}

} // namespace

TEST_CASE("a long recursive body derives what a short one would", "[grounder]") {
    const std::string steps = "{p(1)}. p(X+1) :- p(X), X < 40. #show done/0. p(0) :- done. done :- ";
    CHECK(answers(inCore2(steps + repeated("p({})", 40) + ".")) == "{} {done}");
    CHECK(answers(inCore2(steps + repeated("p({})", 41) + ".")) == "{} {}");
    CHECK(answers(inCore2(steps + repeated("#count{{1 : p({})}} > 0", 40) + ".")) == "{} {done}");
    CHECK(answers(inCore2(steps + "#count{" + repeated("{0} : p({0})", 40, "; ") + "} >= 40.")) == "{} {done}");

    // Walks of 31 steps round a triangle lead where one step does, and of 32 steps where two do.
    const std::string triangle = "e(1,2). e(2,3). e(3,1). ";
    CHECK(answers(inCore2(triangle + "e(X0,X31) :- " + repeated("e(X{1},X{0})", 31) + ".")) ==
          "{e(1,2), e(2,3), e(3,1)}");
    CHECK(groundText(inCore2(triangle + "e(X0,X32) :- " + repeated("e(X{1},X{0})", 32) + ".")).statistics.facts == 9);

    CHECK(answers(inCore2("{h(1)}. p(f(X,1..30)) :- h(X). #show h/1. h(X+1) :- X < 3, not stop(X), " +
                          repeated("p(f(X,{}))", 30) + ". {stop(2)} :- h(2).")) ==
          "{} {h(1), h(2)} {h(1), h(2), h(3)}");
    CHECK(answers(inCore2("p(1..30). #show q/1. p(X) :- q(X). q(X) : X = 31..32 :- " + repeated("p({})", 30) + ".")) ==
          "{q(31)} {q(32)}");
}

TEST_CASE("an overflow in a long recursive body counts only if the rest of the body holds", "[grounder]") {
    const auto program = [](const char* last) {
        return inCore2("big(4000000000). p(1..30). p(Y) :- big(X), p(1), Y = X * X, " + repeated("p({} + X - X)", 30) +
                       ", " + last + ".");
    };
    CHECK_THAT(groundingError(program("p(X - X + 2)")), contains("overflow"));
    CHECK(groundingError(program("p(X - X + 31)")).empty());
}

TEST_CASE("a long recursive body is not cut where its partial matches are a cross product", "[grounder]") {
    const std::string variables = repeated("Y{}", 40);
    CHECK(answers(inCore2("r(0,1..2). s(" + repeated("1", 40) + "). #show h/1. r(X,3) :- h(X). h(X) :- " +
                          repeated("r(X,Y{}), r(X,1)", 40) + ", s(" + variables + ").")) == "{h(0)}");
}

TEST_CASE("backjumping works beyond the 64th step", "[grounder]") {
    // Plain backtracking would try all 2^100 values of the variables that make no difference.
    CHECK(answers(inCore2("p(1..2). q(1..3). #show h/1. h(Z) :- " + repeated("p(X{})", 100) + ", q(Z).")) ==
          "{h(1), h(2), h(3)}");
}

TEST_CASE("the matches of long bodies and wide heads grow as the ground program does", "[grounder]") {
    const auto growth = [](auto program) { return matchesOf(program(300)) / matchesOf(program(30)); };
    CHECK(growth([](int width) { return fmt::format("m(1). a(X) : m(X). m(X+1) :- a(X), X < {}.", width); }) <= 12);
    CHECK(growth([](int width) { return fmt::format("{{m(1..{})}}. a(X) : m(X). m(X) :- a(X).", width); }) <= 12);
    CHECK(growth([](int width) {
              return fmt::format("{{m(1..{})}}. {}. m(X) :- a(X).", width, repeated("a({0}) : m({0})", width, "; "));
          }) <= 12);
    CHECK(growth([](int length) {
              return fmt::format("{{p(1)}}. p(X+1) :- p(X), X < {0}. p(0) :- #count{{X : p(X)}} >= {0}.", length);
          }) <= 12);
    CHECK(growth([](int length) {
              return fmt::format("{{q(1..{})}}. p(X) :- q(X). p(0) :- #count{{{}}} > 1.", length,
                                 repeated("{0} : p({0})", length, "; "));
          }) <= 12);
}

} // namespace dlpa::test

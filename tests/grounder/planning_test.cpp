// The short cuts that the planner takes only for large inputs, checked against answers that are easy to count.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"
#include "tests/support/rounds.hpp"

#include <fmt/format.h>

#include <random>

namespace dlpa::test {
namespace {

struct Profiled {
    std::uint64_t facts;
    std::string table;
};

Profiled profile(const std::string& text) {
    grounder::Profile collected{true};
    grounder::Options options;
    options.profile = &collected;
    const std::uint64_t facts = groundText(text, options).statistics.facts;
    return {facts, collected.table()};
}

std::string queryAnswers(const std::string& text, bool magicSets, solver::Mode mode, bool& restricted) {
    grounder::Options grounding;
    grounding.magicSets = magicSets;
    const GroundProgram program = load(groundText(text, grounding).bytes);
    restricted = program.header().onlyForQuery;
    solver::Options options;
    options.mode = mode;
    options.question = solver::storedQuestion(program);
    return solveProgram(program, options).text();
}

/// Safe rules over p0 to p4, of which later ones read earlier ones and now and then the other way round.
std::string randomQueryProgram(std::mt19937& random) {
    const auto below = [&](unsigned limit) { return random() % limit; };
    const auto pick = [&](std::initializer_list<const char*> choices) {
        return choices.begin()[below(size32(choices))];
    };
    std::string text = "% dialect: core2\n";
    for (int fact = 0; fact < 8; ++fact) {
        text += fmt::format("{}({},{}). ", pick({"p0", "p0", "p0", "p1", "p3"}), below(4), below(4));
    }
    for (int rule = 0; rule < 7; ++rule) {
        const auto head = 1 + below(4);
        const auto read = [&] { return below(8) == 0 ? below(5) : below(static_cast<unsigned>(head) + 1); };
        const std::string atom = fmt::format("p{}({})", head, pick({"X,Y", "X,Z", "Z,X", "Y,Y", "1,Z", "X,(Z+1)\\4"}));
        text += fmt::format("{} :- p{}({}), p{}({})", below(15) == 0 ? "{" + atom + "}" : atom, read(),
                            pick({"X,Y", "Y,X"}), read(), pick({"Y,Z", "Z,Y", "Z,X", "2,Z", "Y+1,Z"}));
        const char* extra = pick({".", ".", ".", ".", ", X < Z.", ", not p{}(X,Z).", ", #count{{W : p{}(X,W)}} > 1."});
        text += fmt::format(fmt::runtime(extra), below(static_cast<unsigned>(head))) + "\n";
    }
    text += pick({"", "", "", ":- p2(X,X), X > 2.\n", ":~ p1(X,Y). [X@1,Y]\n", "-p3(0,0).\n"});
    return text + fmt::format("p{}({}){}?", 2 + below(3), pick({"1,A", "A,2", "0,3"}),
                              pick({"", "", ", p1(B,3)", ", not p2(1,1)"}));
}

/// Rules with cyclic bodies over sparse relations: facts, atoms that are guessed, and atoms that turn out false.
std::string randomCyclicProgram(std::mt19937& random) {
    const auto pick = [&](std::initializer_list<const char*> choices) {
        return choices.begin()[random() % choices.size()];
    };
    const auto node = [&] { return random() % 2 == 0 ? random() % 3 : random() % 16; };
    std::string text = "% dialect: core2\n{on}. g(X,Y) :- e(X,Y), on. g(X,Y) :- l(X,Y,0). "
                       "f(X,Y) :- e(X,Y), not f(X,X). f(X,X) :- l(X,_,1).\n";
    for (int fact = 0; fact < 25; ++fact) {
        text += fmt::format("e({},{}). l({},{},{}). ", node(), node(), node(), node(), random() % 3);
    }
    const auto edge = [&](const char* from, const char* to) {
        const char* pattern = pick({"e({0},{1})", "e({1},{0})", "g({0},{1})", "f({0},{1})", "l({0},{1},_)",
                                    "l({0},{1},1)", "l({0},{1},{1})", "l({0},{1},L)", "e({0},{1}+1), e({1},_)"});
        return fmt::format(fmt::runtime(pattern), from, to);
    };
    for (int rule = 0; rule < 4; ++rule) {
        const std::string closing =
            edge("Y", "Z") + ", " + edge("X", "Z") +
            pick({"", "", ", Y < Z", ", not g(Z,X)", ", e(Z,W), g(W,X)", ", e(X,W), e(Y,W), l(W,Z,_)"});
        const char* pattern =
            pick({"t({0},X,Y,Z) :- {1}, {2}.", "t({0},X,0,0) :- {1}, {2}.",
                  "t({0},X,Y,N) :- {1}, N = #count{{Z : {2}}}.", "r(X,Y) :- {1}. r(Z,Y) :- r(X,Y), {2}."});
        text += fmt::format(fmt::runtime(pattern), rule, edge("X", "Y"), closing) + "\n";
    }
    return text;
}

} // namespace

TEST_CASE("indexes on ranges and equations lose no match", "[grounder]") {
    const std::string numbers = "n(1..20000). ";
    CHECK(profile(numbers + "near(X,Y) :- n(X), n(Y), X < Y, Y <= X + 2.").facts == 20000 + 19999 + 19998);
    CHECK(profile(numbers + "root(X,Y) :- n(X), n(Y), X * X = Y * Y + 15.").facts == 20000 + 2);
    CHECK(profile("n(1..300). n(a). less(X,Y) :- n(X), n(Y), X < Y.").facts == 301 + 301 * 300 / 2);
    CHECK(profile("n(1..300). m(1..300). m(a). more(X,Y) :- m(X), n(Y), X > Y.").facts == 601 + 300 * 299 / 2 + 300);
}

TEST_CASE("indexes reach into function terms", "[grounder]") {
    const std::string text = "n(1..30000). t(f(g(X),X+1)) :- n(X). t(f(1)). t(2). t(h(g(1),2))."
                             "next(X,Y) :- t(f(g(X),_)), t(f(g(Y),X)).";
    CHECK(profile(text).facts == 30000 + 30003 + 29999);
}

TEST_CASE("a long chain of joins is projected on the way", "[grounder]") {
    // 10^12 paths, but only 3600 pairs at each stage.
    const Profiled result =
        profile("e(1..60,1..60). far(A,G) :- e(A,B), e(B,C), e(C,D), e(D,E), e(E,F), e(F,G), A < G.");
    CHECK(result.facts == 3600 + 60 * 59 / 2);
    CHECK_THAT(result.table, contains("(project)"));
}

TEST_CASE("a hub does not make a cyclic join quadratic", "[grounder]") {
    // 10^10 paths of two edges lead through the hub.
    const Profiled result = profile("e(0,1..100000). e(1..100000,0). e(1,2). t(X,Y,Z) :- e(X,Y), e(Y,Z), e(X,Z).");
    CHECK(result.facts == 200001 + 3);
    CHECK_THAT(result.table, contains("order: e(X,Y), e(Y,Z) & e(X,Z)\n"));
}

TEST_CASE("intersections find what plain joins do", "[grounder]") {
    std::mt19937 random{1};
    std::uint32_t intersecting = 0;
    for (std::uint32_t round = 0; round < rounds(300); ++round) {
        const std::string text = randomCyclicProgram(random);
        grounder::Profile collected{true};
        grounder::Options magnified;
        magnified.profile = &collected;
        magnified.magnification = 1000;
        CAPTURE(text);
        REQUIRE(answers(text, magnified) == answers(text));
        intersecting += collected.table().find(" & ") != std::string::npos ? 1 : 0;
    }
    CHECK(intersecting > rounds(200));
}

TEST_CASE("an overflow does not count if one atom of an intersection fails without it", "[grounder]") {
    const std::string text = "% dialect: core2\ns(1..2000). s(4000000000). e(X,X+(1..3)) :- X = 1..1000. "
                             "t(X,Z) :- s(X), Y = X * X, e(X,Z), e(Y,Z). ";
    CHECK_THAT(profile(text).table, contains(" & "));
    CHECK_THAT(groundingError(text + "e(4000000000,1)."), contains("overflow"));
}

TEST_CASE("a rule over guessed atoms is decomposed where that makes it far smaller", "[grounder]") {
    const std::string guess = "{in(1..20,1..20)}. ";
    CHECK(groundText(guess + "long :- in(A,B), in(B,C), in(C,D).").statistics.rules == 400 + 3 * 400);
    CHECK(groundText(guess + "two(A,C) :- in(A,B), in(B,C).").statistics.rules == 400 + 8000);

    solver::Options options = allAnswers();
    options.selection.filter = {{"mid", {}}};
    const std::string fixed =
        "k(1,2). k(2,3). k(3,4). k(4,4). k(7,8). k(8,9). :- in(X,Y), not k(X,Y). :- k(X,Y), not in(X,Y). ";
    CHECK(solveText(guess + fixed + "mid(B,C) :- in(A,B), in(B,C), in(C,D), A != B, not in(D,C).", options).text() ==
          "{mid(2,3)}");
}

TEST_CASE("the order of the body does not change the plan", "[grounder]") {
    const std::string facts = "a(1..300). b(1..301). e(X,X+1) :- X = 1..5000. ";
    for (const char* body : {"a(X), b(Y), e(X,Y)", "e(X,Y), b(Y), a(X)", "b(Y), a(X), e(X,Y)"}) {
        CHECK_THAT(profile(facts + "r(X,Y) :- " + body + ".").table, contains("order: a(X), e(X,Y), b(Y)"));
    }
}

TEST_CASE("a round of a recursion costs no more than what is new in it", "[grounder]") {
    std::string rules = "{p(0,1..2)}.";
    for (int step = 0; step < 5000; ++step) {
        rules += fmt::format("p({},X) :- p({},X).", step + 1, step);
    }
    CHECK(groundText(rules).statistics.atoms == 10002);
    const grounder::Statistics counted =
        groundText("n(1..5000). p(0). p(X) :- n(X), #count{1 : p(X-1)} > 0.").statistics;
    CHECK(counted.facts == 10001);
    CHECK(counted.matches < 50000);
}

TEST_CASE("a bound query touches only what is reachable", "[grounder]") {
    const std::string graph = "e(X,X+1) :- X = 1..999, X \\ 10 != 0. r(X,Y) :- e(X,Y). ";
    for (const char* step : {"r(X,Z) :- r(X,Y), e(Y,Z).", "r(X,Z) :- e(X,Y), r(Y,Z).", "r(X,Z) :- r(X,Y), r(Y,Z)."}) {
        const std::string text = graph + step + " r(995,Y)?";
        bool restricted = false;
        CHECK(groundText(text).statistics.facts < 50);
        CHECK(queryAnswers(text, true, solver::Mode::Cautious, restricted) ==
              "{r(995,996), r(995,997), r(995,998), r(995,999), r(995,1000)}");
    }
}

TEST_CASE("an anonymous variable in a recursion does not multiply the instances", "[grounder]") {
    const std::string walk = "n(1..30). at(0,1). {at(T+1,Y)} :- at(T,_), n(Y), T < 5.";
    CHECK(groundText(walk).statistics.rules < 400);
    CHECK(answers("at(0,1). {at(T+1,1..2)} 1 :- at(T,_), T < 2. #show at/2. :- not at(2,2).") ==
          "{at(0,1), at(1,1), at(2,2)} {at(0,1), at(1,2), at(2,2)}");
}

TEST_CASE("a recursive rule with a constant and an anonymous variable reads only its own atoms", "[grounder]") {
    std::string text = "{at(0,1..3,0)}.";
    for (int step = 1; step <= 200; ++step) {
        text += fmt::format("at(X,1..3,{}) :- at(X,_,{}), X < 5.", step, step - 1);
    }
    CHECK(groundText(text).statistics.rules < 2000);
}

TEST_CASE("magic sets answer as plain grounding does", "[grounder]") {
    std::mt19937 random{1};
    std::uint32_t restrictedPrograms = 0;
    for (std::uint32_t round = 0; round < rounds(1000); ++round) {
        const std::string text = randomQueryProgram(random);
        const solver::Mode mode = round % 2 == 0 ? solver::Mode::Brave : solver::Mode::Cautious;
        bool restricted = false;
        const std::string plain = queryAnswers(text, false, mode, restricted);
        CAPTURE(text);
        REQUIRE(queryAnswers(text, true, mode, restricted) == plain);
        restrictedPrograms += restricted ? 1 : 0;
    }
    CHECK(restrictedPrograms > rounds(500));
}

} // namespace dlpa::test

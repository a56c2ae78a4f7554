#include "tests/support/agreement.hpp"
#include "tests/support/steps.hpp"

namespace dlpa::test {
namespace {

solver::Options guided(solver::Options options = {}) {
    options.search.followsHeuristics = true;
    return options;
}

AnswerSets minimalAmong(AnswerSets sets) {
    AnswerSets minimal;
    const auto isWithin = [](const auto& part, const auto& whole) {
        return std::ranges::all_of(part, [&](const auto& atom) { return std::ranges::count(whole, atom) > 0; });
    };
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    std::ranges::copy_if(sets, std::back_inserter(minimal), [&](const auto& set) {
        return std::ranges::none_of(
            sets, [&](const auto& other) { return other.size() < set.size() && isWithin(other, set); });
    });
    return minimal;
}

} // namespace

TEST_CASE("each modifier steers the first answer set", "[solver]") {
    const auto [heuristics, first] = GENERATE(table<std::string, std::string>({
        {"#heuristic a. [1,sign] #heuristic a. [1,level]", "{a}"},
        {"#heuristic a. [1,true] #heuristic b. [2,true]", "{b}"},
        {"#heuristic a. [2,true] #heuristic b. [1,true]", "{a}"},
        {"#heuristic a. [1,false]", "{b}"},
        {"#heuristic a. [-1,true] #heuristic b. [1,sign]", "{b}"},
        {"#heuristic a. [1,sign] #heuristic b. [1,sign] #heuristic b. [5,init]", "{b}"},
        {"#heuristic a. [1,sign] #heuristic b. [1,sign] #heuristic a. [-5,init]", "{b}"},
        {"#heuristic a. [1@2,true] #heuristic a. [1@1,false]", "{a}"},
        {"#heuristic a. [1@1,true] #heuristic a. [1@2,false]", "{b}"},
        {"{c}. #heuristic c. [5,true] #heuristic a. [1,false] #heuristic a : c. [1@1,true]", "{a, c}"},
        {"{c}. #heuristic c. [5,false] #heuristic a. [1,false] #heuristic a : c. [1@1,true]", "{b}"},
        {"#heuristic a. [1,true] #heuristic a : not b. [9@9,false]", "{a}"},
    }));
    CAPTURE(heuristics);
    CHECK(solveText("a :- not b. b :- not a. " + heuristics, guided()).text() == first);
}

TEST_CASE("a factor makes an atom of a conflict the next decision", "[solver]") {
    const std::string program =
        "{x; y; a; b}. :- x, y, a. :- x, y, not a, b. :- x, y, not a, not b. :- a, b. "
        "#heuristic x. [2,true] #heuristic y. [1,true] #heuristic a. [1,sign] #heuristic b. [1,sign]";
    CHECK(solveText(program + "#heuristic a. [50,factor]", guided()).text() == "{a, x}");
    CHECK(solveText(program + "#heuristic b. [50,factor]", guided()).text() == "{b, x}");
}

TEST_CASE("atoms that are false on a level make an answer set minimal, whatever else search does", "[solver]") {
    for (std::uint32_t seed = 0; seed < rounds(60); ++seed) {
        const std::string text = ProgramWriter{seed}.write() + "#show d/1. #heuristic d(X). [1+X\\2,false]";
        const GroundProgram program = load(groundText(text).bytes);
        solver::Options all = plain(allAnswers());
        all.project = true;
        const AnswerSets minimal = minimalAmong(solveProgram(program, all).answers);
        solver::Options options = guided(seed % 4 == 0 ? solver::Options{} : restless({}));
        options.threads = seed % 3 == 0 ? 2 : 1;
        options.search.randomDecisions = seed % 5 == 0 ? 0.5 : 0;
        CAPTURE(seed, text);
        const AnswerSets first = solveProgram(program, options).answers;
        REQUIRE(first.empty() == minimal.empty());
        REQUIRE(std::ranges::includes(minimal, first));
        options.answerLimit = 0;
        options.recordsPreferences = true;
        const Solved preferred = solveProgram(program, options);
        REQUIRE(preferred.answers == minimal);
        REQUIRE(preferred.summary.exhausted);
    }
}

TEST_CASE("the default heuristic leaves out the atoms that have their own", "[solver]") {
    solver::Options options = guided();
    options.search.defaultHeuristic = {.level = true, .sign = true, .onShown = true};
    CHECK(solveText("{a; b; c}. #show a/0. #show b/0. #heuristic b. [-1,sign]", options).text() == "{a}");
}

TEST_CASE("where all that is preferred is fixed, one answer set is as good as all", "[solver]") {
    solver::Options options = guided(allAnswers());
    options.recordsPreferences = true;
    CHECK(solveText("{a; b}. :- not a. #heuristic a. [1,false]", options).answers.size() == 1);
    CHECK(solveText("{a; b}. :- not a. #heuristic a. [1,sign]", options).summary.lacksPreferences);
}

TEST_CASE("a heuristic can be about the atoms of earlier steps", "[sessions]") {
    Steps steps;
    steps.extend("{a; b; c}. d :- a, b. e :- d, c. e :- not a, not c.");
    REQUIRE(steps.solve(guided(restless({}))).summary.search.eliminated > 0);
    steps.extend("#heuristic d. [2,true] #heuristic e : d. [1,false]");
    CHECK(steps.solve(guided(restless({}))).text() == "{a, b, d}");
}

TEST_CASE("signs and random decisions vary the first answer set", "[solver]") {
    solver::Options options;
    options.search.signs = solver::Signs::Positive;
    CHECK(solveText("{a; b; c}.", options).text() == "{a, b, c}");
    const bool bySigns = GENERATE(false, true);
    options.search.signs = bySigns ? solver::Signs::Random : solver::Signs::Own;
    options.search.randomDecisions = bySigns ? 0 : 1;
    std::set<std::string> seen;
    for (options.search.seed = 1; options.search.seed <= 12; ++options.search.seed) {
        seen.insert(solveText("3 {p(1..12)} 5.", options).text());
    }
    CHECK(seen.size() > 8);
}

} // namespace dlpa::test

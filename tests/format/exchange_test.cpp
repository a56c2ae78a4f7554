// aspif and smodels in both directions, and that every format keeps the meaning of a program.
#include "common/program/builder.hpp"
#include "tests/format/files.hpp"
#include "tests/format/meaning.hpp"
#include "tests/format/random_program.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {
namespace {

/// Atoms 1, 2 and 3 are called a, b and c.
std::string aspif(const std::string& statements) {
    return "asp 1 0 0\n" + statements + "\n4 1 a 1 1\n4 1 b 1 2\n4 1 c 1 3\n0\n";
}

std::string smodels(const std::string& rules, const std::string& compute = "B+\n0\nB-\n0") {
    return rules + "\n0\n1 a\n2 b\n3 c\n0\n" + compute + "\n1\n";
}

std::string withCarriageReturns(const std::string& text) {
    std::string result;
    for (const char character : text) {
        result += character == '\n' ? "\r\n" : std::string{character};
    }
    return result;
}

bool hasNegativeCost(const GroundProgram& program) {
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        if (program.weakConstraint(index).weight < 0) {
            return true;
        }
    }
    return false;
}

void requireMeaning(const Solved& solved, const Meaning& meaning) {
    std::vector<Integer> costs;
    std::ranges::transform(solved.summary.costs, std::back_inserter(costs), &solver::Cost::weight);
    REQUIRE(solved.answers == meaning.optimal);
    REQUIRE(costs == meaning.costs);
}

void checkRandomProgram(std::uint64_t seed) {
    GroundProgram program;
    ProgramBuilder builder{program};
    writeRandomProgram(seed, program.symbols(), builder);
    CAPTURE(seed, exported(program, "json"));
    const Meaning meaning = meaningOf(program);
    requireMeaning(solveProgram(program), meaning);
    requireMeaning(solveProgram(load(randomFile(seed)), restless(allAnswers())), meaning);
    for (const std::string format : {"json", "aspif", "smodels"}) {
        CAPTURE(format);
        if (format == "smodels" && hasNegativeCost(program)) {
            REQUIRE_THROWS_WITH(exported(program, format), contains("negative weight"));
        } else {
            requireMeaning(solveProgram(load(exported(program, format))), meaning);
        }
    }
}

} // namespace

TEST_CASE("aspif and smodels are read", "[format]") {
    const auto [what, file, expected] = GENERATE(table<std::string, std::string, std::string>({
        {"choice", aspif("1 1 2 1 2 0 0"), "{} {a} {a, b} {b}"},
        {"choice", smodels("3 2 1 2 0 0"), "{} {a} {a, b} {b}"},
        {"disjunction", aspif("1 0 2 1 2 0 1 -3"), "{a} {b}"},
        {"disjunction", smodels("8 2 1 2 1 1 3"), "{a} {b}"},
        {"weights", aspif("1 1 2 1 2 0 0\n1 0 1 3 1 3 2 1 2 -2 1"), "{} {a, b} {a, c} {b}"},
        {"weights", smodels("3 2 1 2 0 0\n5 3 3 2 1 2 1 1 2"), "{} {a, b} {a, c} {b}"},
        {"weights in a loop", aspif("1 1 1 2 0 0\n1 0 1 1 1 2 2 1 2 2 2"), "{} {a, b}"},
        {"weights in a loop", smodels("3 1 2 0 0\n5 1 2 2 0 1 2 2 2"), "{} {a, b}"},
        {"cardinality in a loop", smodels("3 1 2 0 0\n2 1 2 0 2 1 2"), "{} {b}"},
        {"weights under a choice", aspif("1 1 1 2 0 0\n1 1 1 1 1 1 2 1 1 2 1"), "{} {a, b} {b}"},
        {"higher levels first", aspif("1 0 2 1 2 0 0\n2 5 1 1 1\n2 0 1 2 9"), "{b}"},
        {"negative costs", aspif("1 1 1 1 0 0\n2 0 1 1 -1"), "{a}"},
        {"later statements first", smodels("8 2 1 2 0 0\n6 0 1 0 2 9\n6 0 1 0 1 1"), "{b}"},
        {"output", aspif("1 1 1 1 0 0\n4 8 f(\"x y\") 2 1 -2\n4 2 -7 0"), "{-7} {-7, a, f(\"x y\")}"},
        {"assumptions", aspif("1 1 3 1 2 3 0 0\n6 2 1 -2"), "{a} {a, c}"},
        {"compute", smodels("3 3 1 2 3 0 0", "B+\n1\n0\nB-\n2\n0"), "{a} {a, c}"},
        {"externals", aspif("5 1 0\n5 2 1\n5 3 2"), "{a, b} {b}"},
        {"externals", smodels("91 1 2\n91 2 1\n91 3 0"), "{a, b} {b}"},
        {"externals", smodels("1 2 0 0", "B+\n0\nB-\n0\nE\n1\n0"), "{a, b} {b}"},
        {"released or defined externals", aspif("5 1 3\n5 1 1\n5 2 0\n1 0 1 2 0 1 3"), "{}"},
        {"an external that only supports itself", aspif("5 1 1\n1 0 1 1 0 1 1"), "{a}"},
        {"an external that only supports itself", smodels("1 1 1 0 1\n91 1 2"), "{} {a}"},
        {"an external that needs itself for a bound", aspif("1 0 1 1 1 3 2 1 2 2 2\n5 1 1"), "{a}"},
        {"an external that does not", aspif("1 0 1 1 1 2 2 1 2 2 2\n5 1 1"), "{}"},
        {"an external against its own negation", aspif("5 1 1\n1 0 1 1 0 1 -1"), "{a}"},
        {"an external with a contradictory body", aspif("5 1 1\n1 1 1 1 0 2 2 -2"), "{a}"},
        {"an external whose rule a fact has blocked", aspif("5 1 1\n1 0 1 2 0 0\n1 0 1 1 0 1 -2"), "{a, b}"},
        {"an external whose rule comes before the fact", aspif("5 1 1\n1 0 1 1 0 1 -2\n1 0 1 2 0 0"), "{b}"},
        {"an external beside a fact in a disjunction", aspif("1 0 1 2 0 0\n1 0 2 1 2 0 0\n5 1 0"), "{a, b} {b}"},
        {"an external whose body is forbidden", aspif("5 1 1\n1 0 1 1 0 2 2 3\n1 0 0 0 2 3 2"), "{a}"},
        {"an external in a disjunction that a later fact settles", aspif("5 1 1\n1 0 2 1 2 0 0\n1 0 1 2 0 0"),
         "{a, b}"},
        {"an external whose every way to a bound is idle", aspif("5 1 1\n1 0 1 1 1 2 3 1 1 2 1 -2 1"), "{a}"},
        {"an assumption forbids no body", aspif("5 1 1\n6 1 -2\n1 0 1 1 0 1 2"), "{}"},
        {"version 2", "asp 2 0 0\n1 1 2 1 2 0 0\n4 0 1 1 a\n4 1 7 4 f(1)\n4 2 7 2 1 2\n4 2 7 1 -1\n4 1 0 1 x\n0\n",
         "{a} {a, f(1)} {f(1)} {f(1)}"},
        {"edges", aspif("1 1 2 1 2 0 0\n8 1 2 1 1\n8 2 1 2 1 2"), "{} {a} {b}"},
        {"heuristics and comments", aspif("1 0 1 1 0 0\n7 0 1 1 0 0\n10 a comment"), "{a}"},
        {"large atom numbers", aspif("1 0 1 2147483647 0 0\n1 0 1 1 0 1 2147483647"), "{a}"},
    }));
    INFO(what << '\n' << file);
    CHECK(solveProgram(load(file)).text() == expected);
    CHECK(solveProgram(load(withCarriageReturns(file))).text() == expected);
}

TEST_CASE("what aspif and smodels cannot mean here is refused by name", "[format]") {
    const auto [file, message] = GENERATE(table<std::string, std::string>({
        {aspif("9 0 1 7"), "a theory statement"},
        {"asp 1 0 0\n0\n1 0 1 1 0 0\n0\n", "does not say 'incremental'"},
        {smodels("90 0") + smodels("90 0"), "a further step"},
        {"asp 3 0 0\n0\n", "aspif version 3.0"},
        {"asp 2 0 0\n4 2 5 0\n0\n", "the output term 5 is not defined"},
        {"asp 2 0 0\n4 1 5 1 a\n4 1 5 1 b\n0\n", "the output term 5 is defined twice"},
        {smodels("4 1 0 0"), "the smodels rule type 4"},
        {aspif("1 0 1 1 0 1 0"), "0 is not a literal"},
        {aspif("1 0 1000000000000000 1"), "too short for the 1000000000000000 items"},
        {smodels("1 1 1000000000000000 0 2"), "too short for the 1000000000000000 items"},
    }));
    CHECK_THAT(loadingError(file), contains(message));
}

TEST_CASE("an export refuses numbers beyond 32 bits and writes nothing", "[format]") {
    const std::string format = GENERATE("aspif", "smodels");
    const std::string statement = GENERATE(":~ a. [3000000000:1]", ":- #sum{3000000000 : a} > 2500000000.",
                                           "w(a,2000000000). w(b,1999999999). p(a) v p(b). "
                                           ":- #sum{W : p(X), w(X,W)} > 2100000000.");
    const Shell shell;
    shell.write("p.dl", "a v b. " + statement);
    const Finished run = shell.run("dlpa-ground p.dl --format=" + format);
    CHECK(run.status == 1);
    CHECK(run.out.empty());
    CHECK_THAT(run.err, contains(format + " cannot hold") && contains("32 bits"));
}

TEST_CASE("an export refuses a name that would break its line", "[format]") {
    GroundProgram program;
    ProgramBuilder{program}.addShownTerms(std::array{ShownTerm{program.symbols().verbatimString("\\\n"), alwaysTrue}});
    CHECK_THROWS_WITH(exported(program, "aspif"), contains("cannot hold the line break"));
    CHECK_THROWS_WITH(exported(program, "smodels"), contains("cannot hold the line break"));
}

TEST_CASE("exports of #min, #max and #times stay compact", "[format]") {
    // A rule for each subset, or a copy of the set for each guard, would take far more lines.
    const std::string rules = GENERATE("q(G) :- n(G), #min{X : p(X)} = G.", "q(G) :- n(G), #max{X : p(X)} < G.",
                                       "q :- #times{X : p(X)} > 1000.");
    const GroundProgram program = load(groundText("n(1..200). p(X) v o(X) :- n(X). " + rules).bytes);
    for (const std::string_view format : {"aspif", "smodels"}) {
        CHECK(std::ranges::count(exported(program, format), '\n') < 15000);
    }
}

TEST_CASE("an export keeps the meaning of an aggregate within a non-convex one on its loop", "[format]") {
    // a :- #sum{-1 : inner; 1 : a} >= 0, where inner holds exactly if a does. So the sum is always 0.
    const auto function = static_cast<AggregateFunction>(GENERATE(range(0, 7)));
    const bool outside = GENERATE(false, true);
    GroundProgram program;
    ProgramBuilder builder{program};
    const AtomId a = builder.addAtoms(builder.addPredicate({"a"}), {1, {}});
    const Symbol value = Symbol::small(function == AggregateFunction::Count ? 1 : 2);
    const Symbol ofEmptySet = function == AggregateFunction::Min     ? Symbol::supremum()
                              : function == AggregateFunction::Max   ? Symbol::infimum()
                              : function == AggregateFunction::Times ? Symbol::small(1)
                                                                     : Symbol::small(0);
    const Symbol guard = outside ? ofEmptySet : value;
    const SetId innerSet = builder.addSet(std::array{Element{GroundLiteral{a}, value}});
    const GroundLiteral inner{builder.addAggregate({function, innerSet, guard, guard, outside})};
    const SetId outerSet =
        builder.addSet(std::array{Element{inner, Symbol::small(-1)}, Element{GroundLiteral{a}, Symbol::small(1)}});
    const GroundLiteral outer{builder.addAggregate({AggregateFunction::Sum, outerSet, Symbol::small(0)})};
    builder.addRule({{}, HeadKind::Disjunction, {&a, 1}, {&outer, 1}});
    CAPTURE(nameOf(function), outside);
    CHECK(solveProgram(program).text() == "{a}");
    CHECK(solveProgram(load(exported(program, "aspif"))).text() == "{a}");
}

TEST_CASE("random ground programs mean what the specification says, in every format", "[format]") {
    for (std::uint64_t seed = 0; seed < rounds(1500); ++seed) {
        checkRandomProgram(seed);
    }
}

} // namespace dlpa::test

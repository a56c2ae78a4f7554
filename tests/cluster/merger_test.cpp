#include "common/base/failure.hpp"
#include "solver/cluster/job.hpp"
#include "solver/cluster/merger.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/puzzles.hpp"

namespace dlpa::test {
namespace {

using cluster::openLeaf;
using cluster::refutedLeaf;
using Costs = std::vector<Integer>;

struct Tally final : solver::AnswerListener {
    void onAnswer(const solver::Answer& answer) override { optimal += answer.optimal ? 1 : 0; }
    int optimal = 0;
};

cluster::Result resultFor(const cluster::Merger& merger, const std::string& name, cluster::SplitTree rest,
                          const Costs& lowerBounds = {}, const Costs& costs = {}) {
    cluster::Result result;
    result.cube = merger.open().at(name).literals;
    result.rest = std::move(rest);
    result.lowerBounds = lowerBounds;
    if (!costs.empty()) {
        result.changes.add({});
        result.costs.add(costs);
    }
    return result;
}

} // namespace

TEST_CASE("a split must be a whole tree over the program's atoms", "[cluster]") {
    const GroundLiteral first{AtomId{1}};
    const GroundLiteral second{AtomId{2}};
    CHECK(cluster::leavesOf({1, openLeaf, 2, refutedLeaf, openLeaf}, {}, 3) ==
          std::vector<cluster::Cube>{{~first}, {first, second}});
    for (const cluster::SplitTree& tree : std::vector<cluster::SplitTree>{{}, {1, 0}, {0, 0}, {3, 0, 0}, {-2}}) {
        CHECK_THROWS_AS(cluster::leavesOf(tree, {}, 3), FormatError);
    }
}

TEST_CASE("a result that is damaged anywhere, or has another stamp, is refused", "[cluster]") {
    cluster::Result result;
    result.changes.add(std::array<std::uint32_t, 2>{4, 7});
    result.costs.add(Costs{-3});
    const cluster::Stamp stamp{1, 2, 3};
    const std::string text = encode(result, stamp);
    CHECK(encode(decodeResult(text, stamp), stamp) == text);
    for (std::size_t place = 0; place < text.size(); ++place) {
        std::string changed = text;
        changed[place] ^= 1;
        REQUIRE_THROWS_AS(decodeResult(changed, stamp), FormatError);
        REQUIRE_THROWS_AS(decodeResult(text.substr(0, place), stamp), FormatError);
    }
    for (const cluster::Stamp& other : {cluster::Stamp{9, 2, 3}, {1, 9, 3}, {1, 2, 9}}) {
        CHECK_THROWS_AS(decodeResult(text, other), FormatError);
    }
}

TEST_CASE("optimality is claimed only when every cube is accounted for", "[cluster]") {
    const GroundProgram program = load(groundText("{a; b}. :~ a. [5@0] :~ b. [4@0]").bytes);
    const solver::Options options;
    Tally tally;
    cluster::Merger merger{program, options, tally};
    merger.accept("optimum", resultFor(merger, "optimum", {1, 0, 2, 0, 0}, {0}));
    merger.accept("optimum.0", resultFor(merger, "optimum.0", {2, 0, 0}, {4}));
    merger.accept("optimum.2", resultFor(merger, "optimum.2", {refutedLeaf}, {}, {9}));
    CHECK(merger.ticketFor("optimum.1").knownCosts == Costs{9});
    CHECK(merger.open().size() == 3);

    const cluster::Result misplaced = resultFor(merger, "optimum.1", {refutedLeaf});
    CHECK_THROWS_AS(merger.accept("optimum.0.0", misplaced), FormatError);

    // That makes the other part of the same cube hopeless.
    merger.accept("optimum.0.1", resultFor(merger, "optimum.0.1", {refutedLeaf}, {}, {4}));
    CHECK(merger.open().size() == 1);
    CHECK(tally.optimal == 0);

    merger.accept("optimum.1", resultFor(merger, "optimum.1", {refutedLeaf}));
    CHECK(merger.open().empty());
    CHECK(tally.optimal == 1);
    CHECK(merger.summary().costs == std::vector<solver::Cost>{{0, 4}});
}

TEST_CASE("a job reports only what beats the known costs", "[cluster]") {
    const GroundProgram program = load(groundText(golomb(6, 25)).bytes);
    const cluster::Result better = cluster::runJob(program, {}, {cluster::Stage::Optimum, {}, {18}});
    REQUIRE(better.costs.size() == 1);
    CHECK(better.costs[0][0] == 17);
    CHECK(cluster::runJob(program, {}, {cluster::Stage::Optimum, {}, {17}}).costs.size() == 0);
}

TEST_CASE("a job that runs out of time splits its cube", "[cluster]") {
    const GroundProgram program = load(groundText(ramsey()).bytes);
    const cluster::Result result = cluster::runJob(program, {}, {cluster::Stage::Answers, {}, {}, 1, 8});
    CHECK(cluster::leavesOf(result.rest, {}, program.atomLimit()).size() == 8);
}

TEST_CASE("split and merged runs agree with plain search in every mode", "[cluster]") {
    requireAgreementInEveryMode([](const GroundProgram& program, solver::Options options, std::uint32_t seed) {
        options.threads = seed % 5 == 0 ? 2 : 1;
        return solveInCubes(program, options, seed);
    });
}

} // namespace dlpa::test

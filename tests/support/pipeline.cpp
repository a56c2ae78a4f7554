#include "tests/support/pipeline.hpp"

#include "common/formats/dlpg/writer.hpp"
#include "common/formats/load.hpp"
#include "solver/cluster/job.hpp"
#include "solver/cluster/merger.hpp"
#include "tests/support/collector.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

namespace dlpa::test {
namespace {

template <class Work> std::string failureOf(Work work) {
    try {
        work();
        return "";
    } catch (const Failure& failure) {
        return failure.what();
    }
}

} // namespace

Grounded groundText(const std::string& text, const grounder::Options& options) {
    SymbolTable symbols;
    StringOutput output;
    dlpg::Writer writer{symbols, output};
    const grounder::Statistics statistics = grounder::ground({{"test.dl", text}}, options, symbols, writer);
    return {output.content(), statistics};
}

GroundProgram load(const std::string& bytes) {
    Input input{"test.ground", bytes};
    return loadProgram(input);
}

std::string groundingError(const std::string& text, const grounder::Options& options) {
    return failureOf([&] { groundText(text, options); });
}

std::string warningsOf(const std::string& text, grounder::Options options) {
    std::string reports;
    options.warnings.report = [&](const std::string& report) { reports += report; };
    groundText(text, options);
    return reports;
}

std::string inCore2(const std::string& text) {
    return "% dialect: core2\n" + text;
}

std::string loadingError(const std::string& bytes) {
    return failureOf([&] { load(bytes); });
}

std::string Solved::text() const {
    std::string result;
    for (const std::vector<std::string>& atoms : answers) {
        result += fmt::format("{}{{{}}}", result.empty() ? "" : " ", fmt::join(atoms, ", "));
    }
    return result;
}

solver::Options allAnswers() {
    solver::Options options;
    options.answerLimit = 0;
    return options;
}

solver::Options restless(solver::Options options) {
    solver::Tuning& tuning = options.search.tuning;
    tuning.restartUnit = tuning.reductionUnit = tuning.rephasingUnit = tuning.firstMode = tuning.firstTurn = 1;
    tuning.targetDelay = tuning.firstStrengthening = tuning.vivificationUnit = tuning.eliminationDelay = 0;
    tuning.exchangeInterval = tuning.farJump = tuning.symmetryDelay = tuning.dearModel = 0;
    tuning.refinementShare = 100;
    tuning.firstShorterFormula = 1;
    tuning.leastEffort = 100000;
    return options;
}

Solved solveProgram(const GroundProgram& program, const solver::Options& options) {
    Solved solved;
    Collector collector{solved.answers};
    solved.summary = solver::solve(program, options, collector);
    std::ranges::sort(solved.answers);
    return solved;
}

Solved solveInCubes(const GroundProgram& program, const solver::Options& options, std::uint64_t seed) {
    Solved solved;
    Collector collector{solved.answers};
    cluster::Merger merger{program, options, collector};
    std::mt19937_64 random{seed};
    const cluster::Stamp stamp{1, 2, 3};
    std::vector<std::pair<std::string, std::string>> underWay;
    while (!merger.open().empty()) {
        const auto& [name, cube] = *std::next(merger.open().begin(), static_cast<int>(random() % merger.open().size()));
        cluster::Ticket ticket = merger.ticketFor(name);
        ticket.pieces = 2 + random() % 4;
        if (cube.generation == 0 || (cube.generation < 3 && random() % 4 == 0)) {
            ticket.milliseconds = 0;
        }
        ticket.threads = options.threads;
        const cluster::Result result = runJob(program, options, decodeTicket(encode(ticket, stamp), stamp));
        underWay.emplace_back(name, encode(result, stamp));
        while (!underWay.empty() && random() % 3 != 0) {
            std::swap(underWay[random() % underWay.size()], underWay.back());
            if (const auto& [done, text] = underWay.back(); random() % 5 != 0 && merger.open().contains(done)) {
                merger.accept(done, decodeResult(text, stamp));
            }
            underWay.pop_back();
        }
    }
    solved.summary = merger.summary();
    std::ranges::sort(solved.answers);
    return solved;
}

Solved solveText(const std::string& text, const solver::Options& options) {
    return solveProgram(load(groundText(text).bytes), options);
}

std::string answers(const std::string& text, const grounder::Options& options) {
    return solveProgram(load(groundText(text, options).bytes)).text();
}

} // namespace dlpa::test

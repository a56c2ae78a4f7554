#include "solver/cluster/coordinator.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "solver/cluster/job.hpp"
#include "solver/cluster/process.hpp"

#include <cmath>

namespace dlpa::cluster {
namespace {

constexpr std::chrono::milliseconds pollInterval{50};
constexpr int mostFruitlessRounds = 3;
constexpr std::size_t fewestPieces = 4;
constexpr double longestJob = 1e11; // milliseconds; a clock can still count them

class Coordinator {
public:
    Coordinator(const GroundProgram& program, const solver::Options& options, const Plan& plan, Site site,
                solver::AnswerListener& listener)
        : program_{program}, options_{options}, plan_{plan}, site_{site}, listener_{listener}, merger_{program, options,
                                                                                                       listener} {}

    solver::Summary run() && {
        const auto start = std::chrono::steady_clock::now();
        enter(merger_.open().begin()->first);
        collect();
        for (int fruitless = 0; !merger_.open().empty();) {
            const std::uint64_t before = site_.progress.results;
            runRound();
            fruitless = site_.progress.results > before ? 0 : fruitless + 1;
            if (fruitless == mostFruitlessRounds) {
                giveUp();
            }
        }
        site_.scheduler.cleanUp(site_.folder);
        solver::Summary summary = merger_.summary();
        summary.solving = std::chrono::steady_clock::now() - start;
        return summary;
    }

private:
    [[nodiscard]] bool isOpen(const std::string& name) const { return merger_.open().contains(name); }

    /// Enters the result of the cube, if the folder has it, and likewise those of its parts.
    void enter(std::string name) {
        for (std::vector<std::string> pending{std::move(name)}; !pending.empty();) {
            const std::string next = std::move(pending.back());
            pending.pop_back();
            if (isOpen(next)) {
                std::ranges::move(accept(next), std::back_inserter(pending));
            }
        }
        site_.progress.openCubes = merger_.open().size();
    }

    /// Returns the cubes to look at next.
    std::vector<std::string> accept(const std::string& name) {
        try {
            if (const std::optional<Result> result = site_.folder.readResult(name)) {
                std::vector<std::string> opened = merger_.accept(name, *result);
                ++site_.progress.results;
                site_.progress.splits += result->rest == SplitTree{refutedLeaf} ? 0 : 1;
                return opened;
            }
        } catch (const FormatError& error) {
            ++site_.progress.refused;
            site_.warnings.give(Warning::RefusedResult, site_.folder.refuse(name).string(),
                                formatted("this result is refused, and its job is run again: {}", error.what()));
            site_.warnings.rejectIfErrors("dlpa-cluster");
        }
        if (merger_.open().at(name).generation > 0) {
            return {};
        }
        // The first split is not worth a wait in the queue.
        Ticket ticket = merger_.ticketFor(name);
        ticket.milliseconds = 0;
        ticket.pieces = plan_.cubes;
        const Result split = runJob(program_, options_, ticket);
        site_.folder.writeResult(name, split);
        ++site_.progress.splits;
        return merger_.accept(name, split);
    }

    void collect() {
        for (const std::string& name : site_.folder.arrivals()) {
            if (isOpen(name)) {
                site_.folder.admit(name);
                enter(name);
            } else {
                site_.folder.discard(name);
            }
        }
        listener_.onPause();
    }

    void runRound() {
        ++site_.progress.rounds;
        std::vector<std::string> cubes;
        for (auto next = merger_.open().begin(); next != merger_.open().end() && cubes.size() < mostJobsInRound;
             ++next) {
            cubes.push_back(next->first);
        }
        // The fewer are left, the finer they are split, so that the next round has work for all.
        const std::size_t pieces = std::max(fewestPieces, plan_.cubes / merger_.open().size());
        std::vector<Integer> issued = issueTickets(cubes, pieces);
        Process engine{site_.scheduler.roundCommand(site_.folder, cubes), site_.folder.path()};
        for (bool hasEnded = false; !hasEnded && !cubes.empty();) {
            hasEnded = engine.endsWithin(pollInterval);
            collect();
            std::erase_if(cubes, [&](const std::string& name) { return !isOpen(name); });
            if (issued != merger_.bestCosts()) {
                issued = issueTickets(cubes, pieces);
            }
        }
    }

    /// A job reads its ticket when it starts. Returns the costs that these say are known.
    std::vector<Integer> issueTickets(std::span<const std::string> cubes, std::size_t pieces) {
        for (const std::string& name : cubes) {
            Ticket ticket = merger_.ticketFor(name);
            // Splitting may not make a cube easier. Doubling the time makes sure that the run gets somewhere anyway.
            const int doublings = static_cast<int>(merger_.open().at(name).generation) - 1;
            if (plan_.seconds > 0) {
                ticket.milliseconds =
                    std::llround(std::clamp(std::ldexp(plan_.seconds * 1000, doublings), 1.0, longestJob));
            }
            ticket.pieces = pieces;
            ticket.threads = site_.scheduler.threads;
            site_.folder.writeTicket(name, ticket);
        }
        return merger_.bestCosts();
    }

    [[noreturn]] void giveUp() const {
        const Failure failure{(site_.folder.path() / "log").string(),
                              formatted("{} rounds of jobs have brought no result", mostFruitlessRounds),
                              "mend the cause, and the same command resumes the run; the log ends as follows"};
        throw Failure{failure.what() + site_.folder.endOfLog()};
    }

    const GroundProgram& program_;
    const solver::Options& options_;
    const Plan& plan_;
    Site site_;
    solver::AnswerListener& listener_;
    Merger merger_;
};

} // namespace

solver::Summary coordinate(const GroundProgram& program, const solver::Options& options, const Plan& plan, Site site,
                           solver::AnswerListener& listener) {
    return Coordinator{program, options, plan, site, listener}.run();
}

} // namespace dlpa::cluster

#include "solver/reasoning/enumerator.hpp"
#include "tests/sessions/call_sequence.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/puzzles.hpp"
#include "tests/support/shell.hpp"

#include <future>
#include <set>

namespace dlpa::test {

TEST_CASE("engines trade the clauses and units over their common variables", "[threads]") {
    solver::ClauseExchange exchange{2};
    const solver::Tuning tuning;
    std::array sides{solver::Propagation{tuning}, solver::Propagation{tuning}};
    std::vector<solver::ExchangePort> ports;
    for (solver::Propagation& side : sides) {
        for (int count = 0; count < 5; ++count) {
            side.addVariable();
        }
        ports.emplace_back(exchange, ports.size(), side);
        side.addVariable();
    }
    const auto literal = [](std::size_t variable) { return solver::Literal{solver::Variable{variable}}; };
    sides[0].addClause(std::array{~literal(0)});
    ports[0].offer(std::array{literal(0), literal(1)}, 2);
    // None of these may arrive.
    sides[0].addClause(std::array{literal(5)});
    ports[0].offer(std::array{literal(0), literal(5)}, 2);
    sides[0].markEliminated(literal(2).id());
    sides[1].markEliminated(literal(3).id());
    ports[0].offer(std::array{literal(3), literal(4)}, 2);

    CHECK(ports[0].exchange(sides[0]) == 0);
    CHECK(ports[1].exchange(sides[1]) == 2);
    REQUIRE(sides[1].propagate());
    CHECK(sides[1].trail().isTrue(literal(1)));
    for (const std::size_t untouched : {2, 4, 5}) {
        CHECK(sides[1].trail().isOpen(literal(untouched)));
    }
}

TEST_CASE("copies of an engine read the same binary clauses, and keep new ones to themselves", "[threads]") {
    solver::Engine original{{}};
    const solver::Literal first = original.addVariable();
    const solver::Literal second = original.addVariable();
    original.addClause({~first, second});
    original.prepareForCopies();
    solver::Engine copy{original};
    CHECK(copy.implications(first).data() == original.implications(first).data());

    copy.addClause({~second, first});
    CHECK(copy.solve(std::array{first, ~second}) == solver::Outcome::Unsatisfiable);
    CHECK(copy.solve(std::array{~first, second}) == solver::Outcome::Unsatisfiable);
    CHECK(original.solve(std::array{~first, second}) == solver::Outcome::Satisfiable);
}

TEST_CASE("an enumerator that gives parts away loses and repeats no model", "[threads]") {
    solver::Engine engine{{}};
    std::vector<solver::Variable> variables(6);
    std::ranges::generate(variables, [&] { return engine.addVariable().id(); });
    solver::Enumerator enumerator{engine, variables};
    std::multiset<std::vector<bool>> models;
    std::size_t gifts = 0;
    for (std::vector<solver::Path> pending(1); !pending.empty();) {
        enumerator.startAt(pending.back());
        pending.pop_back();
        while (enumerator.next({}) == solver::Outcome::Satisfiable) {
            std::vector<bool> model(variables.size());
            std::transform(variables.begin(), variables.end(), model.begin(),
                           [&](auto variable) { return engine.trail().isTrue(solver::Literal{variable}); });
            models.insert(model);
            if (enumerator.exhausted()) {
                break;
            }
            if (const auto gift = models.size() % 2 == 0 ? enumerator.giveAwayBranch() : enumerator.giveAwayHalf()) {
                pending.push_back(*gift);
                ++gifts;
            }
        }
    }
    CHECK(gifts > 10);
    CHECK(models.size() == 64);
    CHECK(std::ranges::adjacent_find(models) == models.end());
}

TEST_CASE("threads find each answer set once, and the optimum", "[threads]") {
    solver::Options options = allAnswers();
    options.threads = GENERATE(2, 5);
    const Solved placed = solveText(queens(10), options);
    CHECK(placed.answers.size() == 724);
    CHECK(std::ranges::adjacent_find(placed.answers) == placed.answers.end());
    CHECK(placed.summary.exhausted);

    const Solved rulers = solveText(golomb(7, 30), options);
    CHECK(rulers.summary.costs == std::vector<solver::Cost>{{0, 25}});
    CHECK(rulers.answers.size() == 10); // five, and their mirror images
    CHECK(rulers.summary.search.imported > 0);
}

TEST_CASE("threads agree with plain search in every mode", "[threads]") {
    requireAgreementInEveryMode([](const GroundProgram& program, solver::Options options, std::uint32_t seed) {
        options.threads = 2 + seed % 3;
        options.search.tuning.largestPrivateProgram *= seed % 2;
        return solveProgram(program, options);
    });
}

TEST_CASE("the stop token ends all threads, and nothing is claimed", "[threads]") {
    const GroundProgram program = load(groundText(ramsey()).bytes);
    struct Impatient final : solver::AnswerListener {
        std::stop_source stop;
        void onAnswer(const solver::Answer& /*answer*/) override {}
        void onPause() override { stop.request_stop(); }
    } listener;
    solver::Options options;
    options.threads = 3;
    options.stop = listener.stop.get_token();
    const solver::Summary summary = solve(program, options, listener);
    CHECK(summary.stopped);
    CHECK_FALSE(summary.exhausted);
    CHECK(summary.answers == 0);
}

TEST_CASE("sessions on two threads leave each other alone", "[threads]") {
    const auto faultsFrom = [](std::uint64_t first) {
        std::string faults;
        for (std::uint64_t seed = first; seed < first + 25; ++seed) {
            faults += faultInCallSequence(seed);
        }
        return faults;
    };
    std::future<std::string> other = std::async(std::launch::async, faultsFrom, 1000);
    CHECK(faultsFrom(2000).empty());
    CHECK(other.get().empty());
}

TEST_CASE("limits and signals stop a solver with several threads", "[threads]") {
    const Shell shell;
    shell.write("ramsey.lp", ramsey());
    REQUIRE(shell.run("dlpa-ground ramsey.lp -o ramsey.dlpg").status == 0);
    for (const char* command : {"timeout -s KILL 60 dlpa-solve -t 3 --time-limit 0.3 ramsey.dlpg",
                                "timeout --preserve-status -k 60 1 dlpa-solve -t 3 --brave ramsey.dlpg"}) {
        const Finished stopped = shell.run(command);
        CHECK(stopped.status == 3);
        CHECK(stopped.out == "UNKNOWN\n");
    }
    CHECK(shell.run("dlpa-solve -t 0 ramsey.dlpg").status == 2);
}

} // namespace dlpa::test

#include "tests/sessions/call_sequence.hpp"

#include "tests/sessions/random_part.hpp"
#include "tests/support/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace dlpa::test {
namespace {

constexpr int mostSteps = 5;
/// With more than these, only their number is compared. The verifier still checks each.
constexpr std::uint64_t mostAnswers = 150;

std::string withStep(std::string text, const std::string& step) {
    for (std::size_t at = text.find('$'); at != std::string::npos; at = text.find('$', at)) {
        text.replace(at, 1, step);
    }
    return text;
}

std::vector<solver::Cost> paidIn(const Solved& solved) {
    std::vector<solver::Cost> costs = solved.summary.costs;
    std::erase_if(costs, [](solver::Cost cost) { return cost.weight == 0; });
    return costs;
}

class CallSequence {
public:
    explicit CallSequence(std::uint64_t seed) : random_{seed}, steps_{optionsFor(seed)} {
        base_ = seed % 3 == 0 ? solver::Options{} : restless({});
        base_.search.seed = seed % 4;
        base_.verify = true;
    }

    std::string run() {
        try {
            for (int calls = 0; calls < 20 && fault_.empty(); ++calls) {
                if (parts_.empty() || random_.percent(15)) {
                    add();
                } else if (lastStep_ == 0 || (lastStep_ < mostSteps && random_.percent(30))) {
                    ground();
                } else {
                    solve();
                }
            }
        } catch (const std::exception& error) {
            fault_ = error.what();
        }
        return fault_.empty() ? "" : log_ + fault_;
    }

private:
    static grounder::Options optionsFor(std::uint64_t seed) {
        return {.maxInt = {},
                .constants = {},
                .dialect = grounder::Dialect::Core2,
                .magnification = seed % 5 < 2 ? 1000.0 : 1.0};
    }

    void add() {
        const std::size_t part = random_.below(parts_.size() + 1);
        const std::string text = randomPart(random_);
        parts_.resize(std::max(parts_.size(), part + 1));
        parts_[part] += text;
        const std::string parameter = random_.oneOf({"t", "k"});
        log_ += fmt::format("% add part{}({})\n{}", part, parameter, withStep(text, parameter));
        steps_.add({fmt::format("part{}", part), {parameter}}, withStep(text, parameter));
    }

    void ground() {
        std::vector<grounder::PartInstance> instances;
        ++lastStep_;
        for (int count = random_.oneOf({1, 1, 2, 3}); count > 0; --count) {
            lastStep_ += !instances.empty() && random_.percent(20) ? 1 : 0;
            const std::size_t part = random_.below(parts_.size());
            instances.push_back({fmt::format("part{}", part), {Symbol::small(lastStep_)}});
            whole_ += withStep(parts_[part], std::to_string(lastStep_));
            log_ += fmt::format("% ground part{}({}){}\n", part, lastStep_, count > 1 ? " and" : "");
        }
        steps_.ground(instances);
        fresh_ = load(groundText(inCore2(whole_)).bytes);
    }

    solver::Options randomOptions() {
        solver::Options options = base_;
        options.mode = random_.oneOf({solver::Mode::AnswerSets, solver::Mode::AnswerSets, solver::Mode::AnswerSets,
                                      solver::Mode::AnswerSets, solver::Mode::Brave, solver::Mode::Cautious});
        options.answerLimit = random_.oneOf<std::uint64_t>({1, 1, 1, 2, mostAnswers, mostAnswers});
        options.project = options.mode == solver::Mode::AnswerSets && random_.percent(20);
        if (random_.percent(50)) {
            options.selection.filter = {{random_.oneOf({"p", "q", "r"}), 2}};
        }
        if (random_.percent(10)) {
            options.costBounds = {{random_.between(0, 1), random_.between(0, 3)}};
        }
        options.threads = random_.percent(6) ? 2 : 1;
        options.search.seed += random_.percent(4) ? 1 : 0;
        return options;
    }

    void solve() {
        solver::Options options = randomOptions();
        std::vector<std::string> assumed;
        for (int count = random_.oneOf({0, 0, 1, 2, 3}); count > 0; --count) {
            assumed.emplace_back(random_.percent(60) ? "not " : "");
            assumed.back() += randomAtom(random_, lastStep_);
        }
        const bool stops = random_.percent(8);
        log_ += fmt::format(
            "% solve in mode {} for {}, {} threads, project {}, filter {}, {} bounds, stop {}, assuming {}\n",
            static_cast<int>(options.mode), options.answerLimit, options.threads, options.project,
            options.selection.filter.size(), options.costBounds.size(), stops, fmt::join(assumed, ", "));
        if (stops) {
            steps_.solveAndStop(assuming(options, assumed, steps_.program()), random_.below(3));
            return;
        }
        const Solved found = steps_.solve(assuming(options, assumed, steps_.program()));
        const std::uint64_t limit = std::exchange(options.answerLimit, mostAnswers);
        options.search = {};
        options.threads = 1;
        const Solved all = solveProgram(fresh_, assuming(options, assumed, fresh_));
        // Within cost bounds the answer sets need not cost the same.
        if (found.answers.size() != std::min(all.answers.size(), limit) ||
            (all.answers.size() < mostAnswers && !std::ranges::includes(all.answers, found.answers)) ||
            (options.costBounds.empty() && paidIn(found) != paidIn(all))) {
            fault_ = fmt::format("found {}\nbut a fresh run gives {}\n", found.text(), all.text());
        }
    }

    oracle::Random random_;
    Steps steps_;
    solver::Options base_;
    std::vector<std::string> parts_;
    int lastStep_ = 0;
    std::string whole_;
    GroundProgram fresh_;
    std::string log_;
    std::string fault_;
};

} // namespace

std::string faultInCallSequence(std::uint64_t seed) {
    return CallSequence{seed}.run();
}

} // namespace dlpa::test

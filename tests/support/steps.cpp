#include "tests/support/steps.hpp"

#include "tests/support/collector.hpp"

namespace dlpa::test {
namespace {

class Impatient final : public solver::AnswerListener {
public:
    explicit Impatient(std::size_t reports) : left_{reports + 1} { count(); }

    [[nodiscard]] std::stop_token token() const { return stop_.get_token(); }
    void onAnswer(const solver::Answer& /*answer*/) override { count(); }
    void onCandidate(solver::Candidate&& /*candidate*/) override { count(); }
    void onPause() override { count(); }

private:
    void count() {
        if (--left_ == 0) {
            stop_.request_stop();
        }
    }

    std::size_t left_;
    std::stop_source stop_;
};

} // namespace

void Steps::extend(const std::string& text) {
    const std::string name = "extension" + std::to_string(extensions_++);
    add({name}, text);
    ground({{name}});
}

Solved Steps::solve(const solver::Options& options) {
    grounder_.closeStep();
    Solved solved;
    Collector collector{solved.answers};
    solved.summary = solver_.solve(options, collector);
    std::ranges::sort(solved.answers);
    return solved;
}

solver::Summary Steps::solveAndStop(solver::Options options, std::size_t reports) {
    Impatient listener{reports};
    options.stop = listener.token();
    return solver_.solve(options, listener);
}

solver::Options assuming(solver::Options options, const std::vector<std::string>& literals,
                         const GroundProgram& program) {
    const ShownAtoms atoms{program, {}};
    for (const std::string& text : literals) {
        const bool isNegative = text.starts_with("not ");
        GroundLiteral atom = neverTrue;
        for (std::uint32_t index = 0; index < atoms.size(); ++index) {
            if (atoms[index].spelling(program.symbols()) == text.substr(isNegative ? 4 : 0)) {
                atom = atoms.conditions()[index].front();
            }
        }
        options.assumptions.push_back({text, {{atom.negatedIf(isNegative)}}});
    }
    return options;
}

} // namespace dlpa::test

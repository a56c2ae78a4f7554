#include "solver/session/session.hpp"

#include "solver/explain/blame.hpp"
#include "solver/reasoning/optimiser.hpp"
#include "solver/session/portfolio.hpp"
#include "solver/session/problem.hpp"

namespace dlpa::solver {
namespace {

/// All values of an optimal answer set that shows just these atoms.
Model modelShowing(std::vector<std::string> atoms, const GroundProgram& program, const Options& options) {
    const Observation observation{program, options};
    Problem problem{program, options, observation, options.search};
    std::ranges::sort(atoms);
    for (std::uint32_t index = 0; index < observation.size(); ++index) {
        const bool isShown = std::binary_search(atoms.begin(), atoms.end(), observation.atom(index));
        problem.engine().addClause({problem.observed()[index].negatedIf(!isShown)});
    }
    SharedBounds bounds;
    Incumbent best{problem.engine(), problem.translation().objectives, bounds, [](const Bounds&, Incumbent::Change) {}};
    if (!optimise(problem.engine(), problem.translation(), best)) {
        throw std::logic_error{"the translation rules out the known answer set"};
    }
    return *best.model();
}

} // namespace

Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener) {
    std::optional<Model> known;
    if (options.knownAnswer != nullptr && options.mode == Mode::AnswerSets) {
        known = modelShowing(*options.knownAnswer, program, options);
    }
    Summary summary = runPortfolio(program, options, listener, known ? &*known : nullptr);
    if (options.explain && summary.answers == 0 && !summary.stopped) {
        summary.explanation = explainIncoherence(program, options);
    }
    return summary;
}

} // namespace dlpa::solver

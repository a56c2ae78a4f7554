#include "solver/symmetry/breaking.hpp"

namespace dlpa::solver {
namespace {

/// A pair with an eliminated variable ends the comparison, which only keeps more answer sets.
void requireLeader(const Symmetry& symmetry, Engine& engine, const Translation& translation) {
    Literal equalSoFar = trueLiteral;
    for (const auto& [first, second] : symmetry) {
        const Literal left = translation.atoms[first];
        const Literal right = translation.atoms[second];
        if (engine.isEliminated(left.id()) || engine.isEliminated(right.id())) {
            return;
        }
        const Literal stillEqual = engine.addVariable();
        engine.addClause({~equalSoFar, left, ~right});
        engine.addClause({~equalSoFar, left, stillEqual});
        engine.addClause({~equalSoFar, ~right, stillEqual});
        equalSoFar = stillEqual;
    }
}

} // namespace

SymmetryBreaker::SymmetryBreaker(const GroundProgram& program, const Tuning& tuning, std::stop_token stop)
    : program_{program}, stop_{std::move(stop)} {
    const std::uint64_t size = sizeOf(program);
    delay_ = tuning.symmetryDelay * size;
    effort_ = tuning.symmetryEffort * size;
}

std::size_t SymmetryBreaker::constrain(Engine& engine, const Translation& translation) {
    if (const std::lock_guard lock{mutex_}; !symmetries_) {
        symmetries_ = findSymmetries(program_, effort_, stop_);
    }
    for (const Symmetry& symmetry : *symmetries_) {
        requireLeader(symmetry, engine, translation);
    }
    return symmetries_->size();
}

} // namespace dlpa::solver

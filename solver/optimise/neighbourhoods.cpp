#include "solver/optimise/neighbourhoods.hpp"

#include <cmath>

namespace dlpa::solver {
namespace {

constexpr std::size_t stretchCount = 3;

} // namespace

void Neighbourhoods::Share::adapt(bool finished) {
    const double factor = 1 + std::max(0.1, 1 / std::sqrt(++trials + 1));
    freed = std::clamp(finished ? freed * factor : freed / factor, 1e-4, 0.95);
}

bool Neighbourhoods::improve(std::size_t objective, std::uint64_t effort) {
    bool improved = false;
    const std::uint64_t limit = engine_.ticks() + (incumbent_.model() == nullptr ? 0 : effort);
    for (std::uint64_t overhead = 0; engine_.ticks() + overhead < limit && !incumbent_.isProven();
         overhead += 1 + choices_.size()) {
        kept_.clear();
        for (std::size_t earlier = incumbent_.objective(); earlier <= objective; ++earlier) {
            kept_.push_back(bounds_[earlier].saving(earlier == objective ? 1 : 0));
        }
        engine_.propagateAtRoot();
        const std::size_t kind = trials_++ % shares_.size();
        kind == 0 ? keepScattered(shares_[kind].freed) : keepAllButStretches(shares_[kind].freed);
        const Outcome outcome = engine_.solveWithin(kept_, {engine_.tuning().neighbourhoodConflicts});
        if (outcome == Outcome::Satisfiable) {
            incumbent_.offerModel();
            improved = true;
        } else {
            shares_[kind].adapt(outcome == Outcome::Unsatisfiable);
        }
    }
    return improved;
}

/// False atoms are all left free, or a freed choice would have nowhere else to go.
void Neighbourhoods::keepScattered(double freed) {
    for (const Variable choice : choices_) {
        if (incumbent_.model()->isTrue(Literal{choice}) && uniform() >= freed) {
            keep(choice);
        }
    }
}

/// Neighbours in the program's order tend to be about the same thing.
void Neighbourhoods::keepAllButStretches(double freed) {
    const auto count = static_cast<double>(choices_.size());
    std::vector<bool> isFreed(choices_.size());
    for (std::size_t stretch = 0; stretch < stretchCount && !choices_.empty(); ++stretch) {
        const auto first = static_cast<std::size_t>(uniform() * count);
        for (std::size_t offset = 0; static_cast<double>(offset * stretchCount) < freed * count; ++offset) {
            isFreed[(first + offset) % choices_.size()] = true;
        }
    }
    for (std::size_t index = 0; index < choices_.size(); ++index) {
        if (!isFreed[index]) {
            keep(choices_[index]);
        }
    }
}

void Neighbourhoods::keep(Variable variable) {
    assert(engine_.trail().level() == 0);
    if (engine_.trail().isOpen(Literal{variable})) {
        kept_.push_back((*incumbent_.model())[variable]);
    }
}

} // namespace dlpa::solver

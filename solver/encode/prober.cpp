#include "solver/encode/prober.hpp"

namespace dlpa::solver {

bool Prober::refutes(std::span<const Literal> literals) {
    constexpr std::uint64_t ticksForEachLiteral = 8;
    constexpr std::uint64_t failurePenalty = 4;
    constexpr std::size_t keptCores = 8;
    assert(std::ranges::is_sorted(literals));
    if (std::ranges::any_of(cores_, [&](const auto& core) { return std::ranges::includes(literals, core); })) {
        return true;
    }
    if (patience_ == 0 || effort_ > ticksForEachLiteral * engine_.clauseSize() + engine_.tuning().leastEffort ||
        !engine_.propagateAtRoot()) {
        return false;
    }
    const std::uint64_t before = engine_.ticks();
    const bool isRefuted = engine_.refutes(literals);
    const std::uint64_t ticks = engine_.ticks() - before;
    // A long cube ends a long chain, which is worth as many probes.
    effort_ += isRefuted ? ticks / literals.size() : ticks * failurePenalty;
    patience_ += isRefuted ? 1 : -1;
    if (isRefuted) {
        sortAndDeduplicate(cores_.emplace_front(engine_.core().begin(), engine_.core().end()));
        cores_.resize(std::min(cores_.size(), keptCores));
    }
    return isRefuted;
}

} // namespace dlpa::solver

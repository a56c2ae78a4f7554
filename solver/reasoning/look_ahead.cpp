#include "solver/reasoning/look_ahead.hpp"

namespace dlpa::solver {
namespace {

constexpr std::size_t shortlistSize = 32;

} // namespace

std::optional<Variable> lookAhead(Engine& engine, std::vector<Literal> path, std::span<const Variable> candidates) {
    if (!engine.suppose(path)) {
        return std::nullopt;
    }
    const Trail& trail = engine.trail();
    std::vector<Variable> open;
    std::ranges::copy_if(candidates, std::back_inserter(open),
                         [&](Variable variable) { return trail.isOpen(Literal{variable}); });
    std::vector<Variable> shortlist(std::min(open.size(), shortlistSize));
    std::ranges::partial_sort_copy(open, shortlist,
                                   [&](Variable left, Variable right) { return engine.isMoreActive(left, right); });

    const std::uint32_t assigned = trail.size();
    path.emplace_back();
    // A sign that is refuted at once scores nothing, since it leaves all the work to the other.
    const auto gain = [&](Literal literal) -> std::uint64_t {
        path.back() = literal;
        return engine.suppose(path) ? trail.size() - assigned : 0;
    };
    std::optional<Variable> best;
    std::uint64_t bestScore = 0;
    for (const Variable variable : shortlist) {
        const std::uint64_t positive = gain(Literal{variable});
        if (const std::uint64_t score = positive * gain(~Literal{variable}); !best || score > bestScore) {
            best = variable;
            bestScore = score;
        }
    }
    return best;
}

} // namespace dlpa::solver

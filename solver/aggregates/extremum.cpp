// #min and #max. With the members in order, best first, a guard asks whether one of the first so many is true.
#include "solver/propagators/extremum.hpp"

#include "solver/aggregates/functions.hpp"

namespace dlpa::solver {
namespace {

/// Clauses propagate a short stretch faster, and can be simplified.
constexpr std::size_t longestClausalStretch = 8;

class ExtremumEncoder final : public SetEncoder {
public:
    ExtremumEncoder(std::span<const SetMember> members, bool minimum, EncoderContext context)
        : context_{context}, minimum_{minimum}, members_(members.begin(), members.end()) {
        // The value of the empty set joins as a last member that is always there.
        members_.push_back({trueLiteral, minimum ? Symbol::supremum() : Symbol::infimum()});
        std::ranges::stable_sort(
            members_, [&](Symbol left, Symbol right) { return beats(left, right); }, &SetMember::term);
    }

    Literal within(Symbol lower, Symbol upper) override {
        const Symbol best = minimum_ ? lower : upper;
        const Symbol worst = minimum_ ? upper : lower;
        const Literal tooGood = anyWhile([&](Symbol term) { return beats(term, best); });
        const Literal goodEnough = anyWhile([&](Symbol term) { return !beats(worst, term); });
        return context_.circuit.both(goodEnough, ~tooGood);
    }

    void finish() override {
        std::vector<Literal> stretch;
        std::size_t next = 0;
        for (const auto& [length, guard] : prefixes_.ascending()) {
            for (; next < length; ++next) {
                stretch.push_back(members_[next].literal);
            }
            link(guard, stretch);
            stretch.assign(1, guard);
        }
    }

private:
    [[nodiscard]] bool beats(Symbol winner, Symbol loser) const {
        return minimum_ ? context_.symbols.less(winner, loser) : context_.symbols.less(loser, winner);
    }

    template <class Qualifies> Literal anyWhile(Qualifies qualifies) {
        const auto end = std::ranges::partition_point(members_, qualifies, &SetMember::term);
        if (end == members_.begin() || end == members_.end()) {
            return trueLiteral.negatedIf(end == members_.begin());
        }
        return prefixes_.at(static_cast<std::size_t>(end - members_.begin()), context_.circuit.engine());
    }

    void link(Literal guard, std::vector<Literal>& stretch) const {
        Engine& engine = context_.circuit.engine();
        const Trail& trail = engine.trail();
        std::erase_if(stretch, [&](Literal member) { return trail.isFalse(member); });
        sortAndDeduplicate(stretch);
        const auto isOpen = [&](Literal literal) { return trail.isOpen(literal); };
        if (stretch.size() > longestClausalStretch && isOpen(guard) && std::ranges::all_of(stretch, isOpen)) {
            engine.propagator<ExtremumPropagator>().addStretch(guard, stretch);
        } else {
            context_.circuit.disjunction(stretch, guard);
        }
    }

    EncoderContext context_;
    bool minimum_;
    std::vector<SetMember> members_;
    Thresholds<std::size_t> prefixes_;
};

} // namespace

std::unique_ptr<SetEncoder> encodeMinimum(std::span<const SetMember> members, EncoderContext context) {
    return std::make_unique<ExtremumEncoder>(members, true, context);
}

std::unique_ptr<SetEncoder> encodeMaximum(std::span<const SetMember> members, EncoderContext context) {
    return std::make_unique<ExtremumEncoder>(members, false, context);
}

} // namespace dlpa::solver

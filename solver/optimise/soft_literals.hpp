// An objective, rewritten by what its cores have shown: the OLL algorithm of Andres et al. (ICLP 2012) and Morgado,
// Dodaro and Marques-Silva (CP 2014).
//
// A core says that some of its members must be paid for. Its least weight moves to the lower bound, and a counter over
// the core charges that weight again for each further member.
// Invariant: cost = lower bound + the weights of the true soft literals + the counter outputs not yet made.
#pragma once

#include "solver/optimise/incumbent.hpp"
#include "solver/propagators/sum.hpp"

namespace dlpa::solver {

class SoftLiterals {
public:
    SoftLiterals(Engine& engine, const LinearSum& cost);

    [[nodiscard]] Integer lowerBound() const { return lowerBound_; }
    /// 0 for any other literal.
    [[nodiscard]] Integer weightOf(Literal literal) const;
    /// Those of at least this weight, the heaviest first.
    [[nodiscard]] std::vector<Literal> from(Integer weight);
    /// The greatest weight below this one, or 0.
    [[nodiscard]] Integer heaviestBelow(Integer weight) const;
    /// No model costs less than this sum.
    [[nodiscard]] LinearSum sum() const;

    /// False if a member has no weight left.
    bool payFor(const Core& core);
    /// Counters wait until the remaining soft literals can all be false: until then cores are disjoint and come cheaply
    /// (Berg and Jarvisalo, CP 2017).
    [[nodiscard]] bool hasWaitingCounters() const { return !waiting_.empty(); }
    /// Makes the next output of one waiting counter, and returns that new soft literal.
    Literal extendCounter();
    /// Falsifies the soft literals that would take the cost above this one. No model of that cost is lost.
    void harden(Integer upperBound);

private:
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    struct Soft {
        Literal literal;
        std::uint32_t counter = none; ///< of which it is the latest output
        Integer weight = 0;
    };
    struct Counter {
        std::vector<WeightedLiteral> elements;
        Integer weight = 0;
        std::size_t bound = 0;
        Literal output = trueLiteral; ///< for that bound
        std::optional<SumPropagator::SumId> sum{};
    };

    void add(Soft soft);
    void wait(std::uint32_t counter);
    Literal outputOf(Counter& counter);

    Engine& engine_;
    Integer lowerBound_;
    std::vector<Soft> softs_; ///< those of weight 0 are dropped now and then
    IdVector<Variable, std::uint32_t> positions_;
    std::vector<Counter> counters_;
    std::vector<std::uint32_t> waiting_;
};

} // namespace dlpa::solver

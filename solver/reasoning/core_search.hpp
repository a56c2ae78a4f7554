// Raises a lower bound on one objective by unsatisfiable cores, with strata and hardening: the OLL algorithm of Andres
// et al. (ICLP 2012) and Morgado, Dodaro and Marques-Silva (CP 2014).
//
// It assumes that no cost is paid. A core says that one of its members must be: its least weight moves to the lower
// bound, and a counter over the core charges that weight again for the second member, the third, and so on.
// Invariant: cost = lower bound + the weights of the true soft literals + the counter outputs not yet made.
#pragma once

#include "solver/propagators/sum.hpp"
#include "solver/reasoning/incumbent.hpp"

#include <map>

namespace dlpa::solver {

class CoreSearch {
public:
    CoreSearch(Engine& engine, const LinearSum& cost, Incumbent& incumbent);

    /// Goes on for about this many conflicts, or until the bounds meet.
    void run(std::uint64_t conflictBudget);
    [[nodiscard]] Integer lowerBound() const { return lowerBound_; }
    [[nodiscard]] bool finished() const { return lowerBound_ == upperBound(); }

    /// Falsifies the soft literals that would take the cost above the incumbent's. No optimal model is lost.
    void harden();
    /// Makes the counters that are still due, so that hardening covers the whole cost.
    void relaxPending();

private:
    struct Counter {
        SumPropagator::SumId sum;
        std::vector<WeightedLiteral> elements;
        Integer weight;
        Integer bound; ///< of its latest output
    };
    struct Soft {
        Integer weight;
        std::optional<std::size_t> counter; ///< of which it is the latest output
    };
    struct Core {
        std::vector<Literal> members;
        Integer weight;
    };

    [[nodiscard]] Integer upperBound() const { return incumbent_.upperBound(); }
    [[nodiscard]] std::vector<Literal> assumptions() const;
    void shrink(std::vector<Literal>& core);
    void payFor(std::vector<Literal> core);
    void addOutput(std::size_t counter, Literal previous);
    void lowerStratum();

    Engine& engine_;
    Incumbent& incumbent_;
    Integer lowerBound_;
    Integer stratum_ = greatestInteger; ///< lighter soft literals are not assumed yet
    std::map<Literal, Soft> softs_;
    std::vector<Counter> counters_;
    // Counters wait until the remaining assumptions have a model. Until then the cores are disjoint and come cheaply.
    std::vector<Core> pendingCores_;
    std::vector<std::pair<std::size_t, Literal>> pendingOutputs_;
};

} // namespace dlpa::solver

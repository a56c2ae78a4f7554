#include "solver/simplify/vivification.hpp"

#include "common/containers/lists.hpp"

namespace dlpa::solver {
namespace {

class Vivification {
public:
    Vivification(Propagation& propagation, ConflictAnalysis& analysis)
        : propagation_{propagation}, clauses_{propagation.clauses()}, trail_{propagation.trail()}, analysis_{analysis} {
    }

    std::uint64_t run(std::uint64_t effort) {
        const std::uint64_t limit = propagation_.ticks() + effort;
        for (const Candidate& candidate : candidates()) {
            if (propagation_.ticks() >= limit) {
                break;
            }
            examine(candidate);
        }
        propagation_.backtrack(0);
        for (std::uint32_t index = 0; index < shortened_.size(); ++index) {
            propagation_.addClause(shortened_[index], glues_[index], ClauseStatus::Stage::Vivified);
        }
        if (propagation_.propagate() && shortened_.size() > 0) {
            clauses_.collect(trail_);
        }
        return shortened_.size();
    }

private:
    struct Candidate {
        ClauseId clause;
        std::vector<Literal> decisions; ///< its negated literals
    };

    /// Frequent literals come first and like clauses together, so that neighbours share their first decisions.
    [[nodiscard]] std::vector<Candidate> candidates() const {
        std::vector<Candidate> found;
        IdVector<Literal, std::uint32_t> counts(std::size_t{trail_.variableCount()} * 2);
        clauses_.forEachLearnt([&](ClauseId clause) {
            const ClauseStatus status = clauses_.status(clause);
            if (status.stage == ClauseStatus::Stage::Fresh && status.glue <= propagation_.tuning().secondTier &&
                status.lives > 0) {
                Candidate& candidate = found.emplace_back(Candidate{clause, {}});
                for (const Literal literal : clauses_.literals(clause)) {
                    ++counts[candidate.decisions.emplace_back(~literal)];
                }
            }
        });
        const auto before = [&](Literal left, Literal right) {
            return std::pair{counts[left], left} > std::pair{counts[right], right};
        };
        for (Candidate& candidate : found) {
            std::ranges::sort(candidate.decisions, before);
        }
        std::ranges::stable_sort(found, [&](const Candidate& left, const Candidate& right) {
            return std::ranges::lexicographical_compare(left.decisions, right.decisions, before);
        });
        return found;
    }

    void examine(const Candidate& candidate) {
        clauses_.setStage(candidate.clause, ClauseStatus::Stage::Vivified);
        refute(candidate.decisions);
        assert(!culprits_.empty() && culprits_.size() <= candidate.decisions.size());
        if (culprits_.size() < candidate.decisions.size()) {
            clauses_.setStage(candidate.clause, ClauseStatus::Stage::Removed);
            std::ranges::transform(culprits_, culprits_.begin(), [](Literal culprit) { return ~culprit; });
            shortened_.add(culprits_);
            glues_.push_back(
                std::clamp<std::uint32_t>(size32(culprits_) - 1, 1, clauses_.status(candidate.clause).glue));
        }
    }

    /// Leaves in culprits_ some of the decisions that cannot hold together.
    void refute(std::span<const Literal> decisions) {
        culprits_.clear();
        Level level = 0;
        for (const Literal decision : decisions) {
            if (level < trail_.level() && trail_.decisions()[level] == decision) {
                ++level;
                continue;
            }
            if (trail_.isTrue(decision) && trail_.levelOf(decision) <= level) {
                continue;
            }
            propagation_.backtrack(level++);
            if (trail_.isFalse(decision)) {
                culprits_.push_back(decision);
                analysis_.appendDecisions(std::array{~decision}, culprits_);
                return;
            }
            trail_.decide(decision);
            if (!propagation_.propagate()) {
                causes_.assign(1, ~trail_.conflict().literal);
                propagation_.appendCauses(trail_.conflict().literal, trail_.conflict().reason, causes_);
                analysis_.appendDecisions(causes_, culprits_);
                propagation_.backtrack(level - 1);
                return;
            }
        }
        culprits_.assign(decisions.begin(), decisions.end());
    }

    Propagation& propagation_;
    Clauses& clauses_;
    Trail& trail_;
    ConflictAnalysis& analysis_;
    Lists<Literal> shortened_;
    std::vector<std::uint32_t> glues_;
    std::vector<Literal> culprits_;
    std::vector<Literal> causes_;
};

} // namespace

std::uint64_t vivify(Propagation& propagation, ConflictAnalysis& analysis, std::uint64_t effort) {
    assert(propagation.trail().level() == 0);
    return propagation.propagate() ? Vivification{propagation, analysis}.run(effort) : 0;
}

} // namespace dlpa::solver

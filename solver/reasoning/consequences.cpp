#include "solver/reasoning/consequences.hpp"

#include "common/containers/lists.hpp"

namespace dlpa::solver {
namespace {

/// The one clause "a literal is true that no model so far made true". It only ever loses literals, so all that was
/// learnt from it stays valid, and it takes linear space however many models it takes.
class BlockingClausePropagator final : public Propagator {
public:
    /// Like any clause, it holds only within the engine's scope.
    void demand(std::span<const Literal> literals, const Engine& engine) {
        wanted_.assign(literals.begin(), literals.end());
        wanted_.insert(wanted_.end(), engine.scope().size(), engine.falseInScope());
    }
    void closeScope() override { wanted_ = {trueLiteral}; }

    [[nodiscard]] std::unique_ptr<Propagator> copy() const override {
        return std::make_unique<BlockingClausePropagator>(*this);
    }
    bool propagate(Trail& trail) override {
        // Two literals that are not false are kept in front.
        std::size_t possible = 0;
        for (std::size_t tried = 0; possible < 2 && tried < std::min<std::size_t>(2, wanted_.size()); ++tried) {
            if (!trail.isFalse(wanted_[tried])) {
                std::swap(wanted_[possible++], wanted_[tried]);
            }
        }
        if (possible == 1 && trail.isTrue(wanted_.front())) {
            return true;
        }
        for (std::size_t tried = 2; possible < 2 && tried < wanted_.size(); ++tried) {
            searchPosition_ = searchPosition_ + 1 < wanted_.size() ? searchPosition_ + 1 : 2;
            if (!trail.isFalse(wanted_[searchPosition_])) {
                std::swap(wanted_[possible++], wanted_[searchPosition_]);
            }
        }
        return possible == 2 || trail.imply(wanted_.empty() ? falseLiteral : wanted_.front(), reason(0));
    }

    void explain(const Trail& /*trail*/, Literal implied, std::uint32_t /*note*/,
                 std::vector<Literal>& causes) const override {
        for (const Literal literal : wanted_) {
            if (literal != implied) {
                causes.push_back(~literal);
            }
        }
    }

    void undo(const Trail& /*trail*/, Level /*level*/) override {}
    void addNeeded(NeededLiterals& needed) const override {
        std::ranges::for_each(wanted_, [&](Literal literal) { needed.add(literal); });
    }

private:
    std::vector<Literal> wanted_;
    std::size_t searchPosition_ = 1;
};

} // namespace

void ConsequenceEstimate::note(const Trail& trail, std::span<const Literal> wanted) {
    assert(trail.isTotal() && std::ranges::is_sorted(wanted));
    const std::lock_guard lock{mutex_};
    if (!unseen_) {
        unseen_.emplace(wanted.begin(), wanted.end());
    }
    std::erase_if(*unseen_, [&](Literal literal) { return trail.isTrue(literal); });
}

std::optional<std::vector<Literal>> ConsequenceEstimate::unseen() const {
    const std::lock_guard lock{mutex_};
    return unseen_;
}

void refineEstimate(Engine& engine, std::span<const Literal> literals, ConsequenceEstimate& estimate,
                    const std::function<void()>& onModel) {
    std::vector<Literal> wanted(literals.begin(), literals.end());
    sortAndDeduplicate(wanted);
    // The next model should show many of them, unless wanting so many is what makes it hard to find.
    std::size_t chunkSize = wanted.size();
    for (std::uint64_t budget = Budget::untilNews;;) {
        const Outcome outcome = engine.solve({}, {budget});
        if (outcome == Outcome::Unsatisfiable) {
            return;
        }
        if (outcome == Outcome::Satisfiable) {
            estimate.note(engine.trail(), wanted);
            onModel();
            engine.announce();
        }
        std::optional<std::vector<Literal>> unseen = estimate.unseen();
        if (!unseen) {
            continue;
        }
        if (outcome == Outcome::Satisfiable || unseen->size() < wanted.size()) {
            chunkSize = std::min(chunkSize + chunkSize / 2 + 1, wanted.size());
            wanted = *std::move(unseen);
            engine.propagator<BlockingClausePropagator>().demand(wanted, engine);
        } else {
            chunkSize /= 4;
        }
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            engine.prefer(wanted[index].negatedIf(index >= chunkSize));
        }
        budget = chunkSize > 1 ? engine.tuning().consequenceConflicts + chunkSize / 4 : Budget::untilNews;
    }
}

} // namespace dlpa::solver

#include "solver/reasoning/consequences.hpp"

#include "common/containers/lists.hpp"

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsForAmbition = 10;

/// The one clause "a literal is true that no model so far made true". It only ever loses literals, so all that was
/// learnt from it stays valid, and it takes linear space however many models it takes.
class NoveltyPropagator final : public Propagator {
public:
    void demand(std::span<const Literal> literals) { wanted_.assign(literals.begin(), literals.end()); }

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
            hunt_ = hunt_ + 1 < wanted_.size() ? hunt_ + 1 : 2;
            if (!trail.isFalse(wanted_[hunt_])) {
                std::swap(wanted_[possible++], wanted_[hunt_]);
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
    std::size_t hunt_ = 1;
};

} // namespace

std::optional<std::vector<bool>> findPossible(Engine& engine, std::span<const Literal> literals,
                                              const std::function<void()>& onModel) {
    std::vector<Literal> unseen(literals.begin(), literals.end());
    sortAndDeduplicate(unseen);
    if (engine.solve({}) == Outcome::Unsatisfiable) {
        return std::nullopt;
    }
    std::size_t ambition = unseen.size();
    for (Outcome outcome = Outcome::Satisfiable; outcome == Outcome::Satisfiable;) {
        onModel();
        std::erase_if(unseen, [&](Literal literal) { return engine.trail().isTrue(literal); });
        engine.propagator<NoveltyPropagator>().demand(unseen);
        // The next model should show many of them, unless wanting so many is what makes it hard to find.
        do {
            for (std::size_t index = 0; index < unseen.size(); ++index) {
                engine.prefer(unseen[index].negatedIf(index >= ambition));
            }
            outcome = engine.solve({}, ambition > 1 ? conflictsForAmbition + ambition / 4 : Engine::unlimited);
            ambition =
                outcome == Outcome::Unknown ? ambition / 4 : std::min(ambition + ambition / 2 + 1, unseen.size());
        } while (outcome == Outcome::Unknown);
    }

    std::vector<bool> possible;
    possible.reserve(literals.size());
    for (const Literal literal : literals) {
        possible.push_back(!std::ranges::binary_search(unseen, literal));
    }
    return possible;
}

} // namespace dlpa::solver

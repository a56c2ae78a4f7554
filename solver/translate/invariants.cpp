#include "solver/translate/invariants.hpp"

#include "common/containers/graph.hpp"

namespace dlpa::solver {
namespace {

/// The atom that rests on a rule's body. An action rests on its precondition too, as in `:- act, not possible.`
std::optional<AtomId> dependentOf(const GroundRule& rule) {
    if (rule.isConstraint() && std::ranges::count(rule.body, false, &GroundLiteral::negative) == 1) {
        return std::ranges::find(rule.body, false, &GroundLiteral::negative)->id();
    }
    return rule.head.empty() ? std::nullopt : std::optional{rule.head.front()};
}

class CaseAnalysis {
public:
    /// It looks for atoms that hold, and for those among the `rivals` that do not.
    CaseAnalysis(const GroundProgram& program, const Translation& translation, Engine& engine,
                 std::span<const AtomId> rivals)
        : program_{program}, translation_{translation}, engine_{engine}, trail_{engine.trail()},
          kinds_(std::size_t{trail_.variableCount()} * 2, Kind::Other) {
        std::ranges::for_each(translation.atoms, [&](Literal atom) { kinds_[atom] = Kind::Atom; });
        std::ranges::for_each(rivals, [&](AtomId rival) { kinds_[~translation.atoms[rival]] = Kind::Exclusion; });
    }

    /// Adds and returns what the atom implies and propagation does not see.
    std::span<const Literal> examine(AtomId atom, std::span<const std::uint32_t> rules) {
        const Literal subject = translation_.atoms[atom];
        if (!trail_.isOpen(subject) ||
            std::ranges::any_of(rules, [&](std::uint32_t rule) { return hasEliminated(rule); })) {
            return {};
        }
        if (!(engine_.supposeAlso(subject) && findCommon(rules) && dropImplied())) {
            common_ = {falseLiteral};
        }
        engine_.retract(0);
        std::ranges::for_each(common_, [&](Literal implied) { engine_.addImplied(std::array{~subject, implied}); });
        return common_;
    }
    [[nodiscard]] bool isExclusion(Literal literal) const { return kinds_[literal] == Kind::Exclusion; }

private:
    enum class Kind : std::uint8_t { Other, Atom, Exclusion };

    [[nodiscard]] bool hasEliminated(std::uint32_t rule) const {
        return std::ranges::any_of(program_.rule(rule).body, [&](GroundLiteral literal) {
            return engine_.isEliminated(translation_.literalOf(literal).id());
        });
    }

    /// Leaves in common_ what all bodies imply beyond the subject. False if none can hold.
    bool findCommon(std::span<const std::uint32_t> rules) {
        const std::uint32_t start = trail_.size();
        const auto suppose = [&](GroundLiteral literal) {
            return engine_.supposeAlso(translation_.literalOf(literal));
        };
        bool isPossible = false;
        for (auto rule = rules.begin(); rule != rules.end() && (!isPossible || !common_.empty()); ++rule) {
            if (std::ranges::all_of(program_.rule(*rule).body, suppose)) {
                if (std::exchange(isPossible, true)) {
                    std::erase_if(common_, [&](Literal literal) { return !trail_.isTrue(literal); });
                } else {
                    common_.clear();
                    std::ranges::copy_if(trail_.from(start), std::back_inserter(common_),
                                         [&](Literal literal) { return kinds_[literal] != Kind::Other; });
                }
            }
            engine_.retract(1);
        }
        return isPossible;
    }

    /// Keeps those that propagation does not get from the ones before. False if they contradict each other.
    bool dropImplied() {
        bool isConsistent = true;
        std::erase_if(common_, [&](Literal literal) {
            const bool isImplied = trail_.isTrue(literal);
            isConsistent = isConsistent && engine_.supposeAlso(literal);
            return isImplied;
        });
        return isConsistent;
    }

    const GroundProgram& program_;
    const Translation& translation_;
    Engine& engine_;
    const Trail& trail_;
    IdVector<Literal, Kind> kinds_;
    std::vector<Literal> common_;
};

} // namespace

bool InvariantSearch::isPromising(const Engine& engine) const {
    // Beyond this, the clauses would slow propagation down more than they are likely to help.
    const bool hasRoom = 5 * clauses_ <= 2 * engine.clauseSize();
    return hasRoom && exclusions_ > 0 && exclusions_ * engine.tuning().invariantPrice >= spent_;
}

void InvariantSearch::enqueue(const GroundProgram& program, const Increment& increment) {
    const auto nodeOf = [&](AtomId atom) { return atom.index() - increment.firstAtom.index(); };
    Edges heads;
    Edges dependencies;
    for (std::uint32_t index = increment.firstRule; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        for (const AtomId atom : rule.head) {
            if (atom >= increment.firstAtom) {
                heads.emplace_back(nodeOf(atom), index);
            }
        }
        const std::optional<AtomId> dependent = dependentOf(rule);
        for (const GroundLiteral literal : rule.body) {
            if (dependent >= increment.firstAtom && literal.id() >= increment.firstAtom) {
                dependencies.emplace_back(nodeOf(*dependent), nodeOf(literal.id()));
            }
        }
    }
    const std::size_t count = nodeOf(AtomId{program.atomLimit()});
    const auto rulesOf = Lists<std::uint32_t>::grouped(count, heads);
    const StrongComponents components = findStrongComponents(Lists<std::uint32_t>::grouped(count, dependencies));
    std::vector<AtomId> atoms;
    for (const AtomId atom : increment.atoms(program)) {
        atoms.insert(atoms.end(), rulesOf[nodeOf(atom)].size() > 1 ? 1 : 0, atom);
    }
    std::ranges::stable_sort(atoms, {}, [&](AtomId atom) { return components.componentOf[nodeOf(atom)]; });
    for (const AtomId atom : atoms) {
        waiting_.push_back(atom);
        rules_.add(rulesOf[nodeOf(atom)]);
    }
}

void InvariantSearch::examineWaiting(const GroundProgram& program, const Translation& translation, Engine& engine) {
    if (!unlisted_.isEmpty(program)) {
        enqueue(program, std::exchange(unlisted_, Increment::after(program)));
    }
    const auto searched = static_cast<double>(engine.ticks() - spent_);
    const auto allowed = [&] {
        constexpr double shareForTrial = 1.0 / 8;
        const double share = engine.tuning().invariantShare * (isPromising(engine) ? 1 : shareForTrial);
        return engine.tuning().leastEffort + static_cast<std::uint64_t>(searched * share);
    };
    CaseAnalysis analysis{program, translation, engine, waiting_};
    for (; next_ < waiting_.size() && spent_ < allowed() && engine.propagateAtRoot(); ++next_) {
        engine.throwIfInterrupted();
        const std::uint64_t start = engine.ticks();
        const std::span<const Literal> implied = analysis.examine(waiting_[next_], rules_[next_]);
        clauses_ += implied.size();
        exclusions_ += std::ranges::count_if(implied, [&](Literal literal) { return analysis.isExclusion(literal); });
        spent_ += engine.ticks() - start;
    }
    if (next_ == waiting_.size() || !isPromising(engine)) {
        waiting_.clear();
        rules_.clear();
        next_ = 0;
    }
}

bool InvariantSearch::resume(const GroundProgram& program, const Translation& translation, Engine& engine) {
    if (!waiting_.empty()) {
        engine.restore(IdVector<Variable, bool>(engine.trail().variableCount(), true));
    }
    if (!waiting_.empty() || !unlisted_.isEmpty(program)) {
        examineWaiting(program, translation, engine);
    }
    return !waiting_.empty();
}

void InvariantSearch::keepUp(const GroundProgram& program, const Translation& translation, Engine& engine) {
    if (waiting_.empty() && isPromising(engine)) {
        examineWaiting(program, translation, engine);
    }
}

} // namespace dlpa::solver

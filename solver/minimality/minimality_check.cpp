#include "solver/minimality/minimality_check.hpp"

#include "solver/aggregates/encoder.hpp"

#include <unordered_map>

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsForTrial = 100;
constexpr std::size_t longestRemembered = 10;

/// Easy checks find the smallest unfounded sets from the saved signs of stable mode. Hard ones find the shortest loop
/// formulas in focused mode, which keeps going back to the preferred signs.
SearchOptions optionsForTester(SearchOptions options) {
    options.modes = Modes::StableThenFocused;
    return options;
}

class MinimalityCheck final : public ModelCheck {
public:
    MinimalityCheck(const LoopToCheck& loop, const Engine& search)
        : trail_{&search.trail()}, tester_{optionsForTester(search.options())} {
        Circuit circuit{tester_};
        addMembers(loop, circuit);
        const std::vector<std::uint32_t>& rules = loop.loops.loops[loop.number].rules;
        for (std::size_t index = 0; index < rules.size(); ++index) {
            addRule(loop, loop.rules[rules[index]], loop.loops.loops[loop.number].heads[index], loop.conditions[index]);
        }
        copies_ = {};
        sharedSelectors_ = {};
    }

    void prepareForCopies() override { tester_.prepareForCopies(); }
    [[nodiscard]] std::unique_ptr<ModelCheck> copy(const Trail& trail) const override {
        auto check = std::make_unique<MinimalityCheck>(*this);
        check->trail_ = &trail;
        return check;
    }

    bool accepts(const Trail& trail, std::vector<Literal>& violated) override {
        if (hasAggregates_ && !trail.isTotal()) {
            return true;
        }
        if (trail.endOf(0) > rootSize_) {
            rootSize_ = trail.endOf(0);
            fixInputs();
        }
        forgetLongClauses();
        assumptions_.clear();
        for (const auto& [outer, copy] : inputs_) {
            assumptions_.push_back(copy.negatedIf(!trail.isTrue(outer)));
        }
        for (const Rule& rule : rules_) {
            if (rule.selector == trueLiteral || !rule.ownsSelector) {
                continue;
            }
            if (isActive(rule)) {
                assumptions_.push_back(rule.selector);
            } else {
                tester_.prefer(rule.selector); // each one that holds is a rule less in the loop formula
            }
        }
        if (tester_.solveWithin(assumptions_) == Outcome::Unsatisfiable) {
            return true;
        }
        writeLoopFormula(trail, violated);
        if (++refusals_ >= nextTrial_) {
            const bool isShorter = hasAggregates_ ? shrinkSet(trail, violated) : avoidHub(trail, violated);
            trialInterval_ = isShorter ? 1 : 2 * trialInterval_;
            nextTrial_ = refusals_ + trialInterval_;
        }
        return false;
    }

    void advise(const Trail& trail, std::vector<Literal>& decisions) const override {
        for (const MemberId member : IdRange<MemberId>{members_.size()}) {
            if (isUnfounded(member, trail)) {
                decisions.push_back(~members_[member].outer);
            }
        }
    }

    void addNeeded(NeededLiterals& needed) const override {
        for (const Member& member : members_) {
            needed.addBothSigns(member.outer);
            std::ranges::for_each(member.parts, [&](const Part& part) { needed.addBothSigns(part.outer); });
        }
        std::ranges::for_each(rules_, [&](const Rule& rule) { needed.addBothSigns(rule.condition); });
    }

    [[nodiscard]] std::uint64_t ticks() const override { return tester_.ticks(); }

private:
    using MemberId = Id<struct MemberTag>;

    /// An element of an aggregate of the loop.
    struct Part {
        Literal outer;
        std::optional<MemberId> member;
    };
    /// An atom of the loop.
    struct Member {
        Literal outer;
        Literal kept;    ///< it holds in the subset
        Literal dropped; ///< it holds in the assignment only
        bool isAggregate = false;
        std::vector<Part> parts;
        std::uint32_t ruleCount = 0; ///< with it in the head
    };
    struct Rule {
        Literal condition;
        std::vector<MemberId> head;
        std::vector<MemberId> needed;
        Literal selector = trueLiteral; ///< the subset has to satisfy the rule
        bool ownsSelector = true;       ///< rules with a true head and the same condition share one
    };

    /// A long clause is mostly assumptions of the check that learnt it, which hardly ever come again.
    void forgetLongClauses() {
        const std::uint64_t conflicts = tester_.statistics().conflicts;
        if (conflicts >= forgottenAt_ + tester_.tuning().reductionUnit / 2) {
            forgottenAt_ = conflicts;
            tester_.forgetLongerThan(longestRemembered);
        }
    }

    /// An atom with many rules makes the formula of its set long, and so specific that exponentially many may be
    /// needed. This looks for another set, without the worst such atom.
    bool avoidHub(const Trail& trail, std::vector<Literal>& violated) {
        std::optional<MemberId> hub;
        for (const MemberId member : IdRange<MemberId>{members_.size()}) {
            if (isUnfounded(member, trail) && (!hub || members_[member].ruleCount > members_[*hub].ruleCount)) {
                hub = member;
            }
        }
        assumptions_.push_back(members_[hub.value()].kept);
        if (tester_.solveWithin(assumptions_, {conflictsForTrial}) != Outcome::Satisfiable) {
            return false;
        }
        sortAndDeduplicate(violated);
        return takeFormulaBelow((violated.size() + 1) / 2, trail, violated);
    }

    /// The formula of a large set pins many elements. This keeps one atom after the other, as long as some stay
    /// unfounded.
    bool shrinkSet(const Trail& trail, std::vector<Literal>& violated) {
        std::vector<Literal> untried;
        for (const MemberId member : IdRange<MemberId>{members_.size()}) {
            if (isUnfounded(member, trail)) {
                untried.push_back(members_[member].kept);
            } else if (!members_[member].isAggregate && isKept(member)) {
                assumptions_.push_back(members_[member].kept);
            }
        }
        sortAndDeduplicate(violated);
        const std::size_t length = violated.size();
        while (!untried.empty()) {
            assumptions_.push_back(untried.back());
            untried.pop_back();
            if (tester_.solveWithin(assumptions_, {conflictsForTrial}) != Outcome::Satisfiable) {
                assumptions_.pop_back();
                continue;
            }
            takeFormulaBelow(violated.size(), trail, violated);
            const auto isNowKept = [&](Literal kept) { return tester_.trail().isTrue(kept); };
            std::ranges::copy_if(untried, std::back_inserter(assumptions_), isNowKept);
            std::erase_if(untried, isNowKept);
        }
        return violated.size() < length;
    }

    /// Replaces the formula by that of the tester's subset, if that has fewer literals than the limit.
    bool takeFormulaBelow(std::size_t limit, const Trail& trail, std::vector<Literal>& violated) const {
        std::vector<Literal> other;
        writeLoopFormula(trail, other);
        sortAndDeduplicate(other);
        if (other.size() >= limit) {
            return false;
        }
        violated = std::move(other);
        return true;
    }

    /// Whether the rule could still support one of the true atoms.
    [[nodiscard]] bool isActive(const Rule& rule) const {
        return !trail_->isFalse(rule.condition) &&
               std::ranges::any_of(rule.head, [&](MemberId member) { return trail_->isTrue(members_[member].outer); });
    }

    /// What the search has fixed for good need not be assumed again and again.
    void fixInputs() {
        std::erase_if(inputs_, [&](const auto& input) {
            const auto [outer, copy] = input;
            const bool isFixed = trail_->isTrueAtRoot(outer) || trail_->isTrueAtRoot(~outer);
            if (isFixed) {
                tester_.addClause({copy.negatedIf(trail_->isFalse(outer))});
            }
            return isFixed;
        });
    }

    /// The tester's literal for "the search has made this literal true".
    Literal copyOf(Literal outer) {
        if (!trail_->isOpen(outer)) {
            return trueLiteral.negatedIf(trail_->isFalse(outer));
        }
        const auto [entry, isNew] = copies_.try_emplace(outer.index());
        if (isNew) {
            entry->second = tester_.addVariable();
            inputs_.emplace_back(outer, entry->second);
        }
        return entry->second;
    }

    static std::optional<MemberId> memberOf(const LoopToCheck& loop, GroundLiteral literal) {
        if (!loop.loops.isInside(literal, loop.number)) {
            return std::nullopt;
        }
        const std::vector<AtomId>& atoms = loop.loops.loops[loop.number].atoms;
        return MemberId{static_cast<std::size_t>(std::ranges::lower_bound(atoms, literal.id()) - atoms.begin())};
    }

    void addMembers(const LoopToCheck& loop, Circuit& circuit) {
        AggregateEncoders aggregates{circuit, loop.rules.program().symbols()};
        const auto inSubset = [&](GroundLiteral literal) {
            const std::optional<MemberId> member = memberOf(loop, literal);
            return member ? members_[*member].kept : copyOf(loop.literals(literal));
        };
        std::vector<Literal> someDropped;
        // In ascending order, so the elements of an aggregate come before it.
        for (const AtomId atom : loop.loops.loops[loop.number].atoms) {
            const Aggregate* aggregate = loop.rules.program().aggregate(atom);
            Member member{loop.literals(GroundLiteral{atom}), {}, {}, aggregate != nullptr, {}};
            const Literal inModel = copyOf(member.outer);
            if (aggregate != nullptr) {
                const std::span<const Element> set = loop.rules.program().set(aggregate->set);
                member.kept = circuit.both(inModel, aggregates.encode(*aggregate, set, inSubset));
                member.dropped = ~member.kept;
                hasAggregates_ = true;
                for (const Element& element : set) {
                    member.parts.push_back({loop.literals(element.literal), memberOf(loop, element.literal)});
                }
            } else {
                member.kept = tester_.addVariable();
                tester_.addClause({~member.kept, inModel});
                member.dropped = someDropped.emplace_back(circuit.both(inModel, ~member.kept));
            }
            members_.add(std::move(member));
        }
        tester_.addClause(someDropped);
        aggregates.finish();
    }

    void addRule(const LoopToCheck& loop, const GroundRule& written, std::span<const AtomId> inside,
                 Literal condition) {
        Rule rule{condition, {}, {}};
        for (const GroundLiteral literal : written.body) {
            if (const std::optional<MemberId> member = memberOf(loop, literal)) {
                rule.needed.push_back(*member);
            }
        }
        for (const AtomId atom : inside) {
            const MemberId member = memberOf(loop, GroundLiteral{atom}).value();
            if (written.kind == HeadKind::Choice) {
                // In the reduct, a choice is a rule for each of its atoms that is true.
                keep({condition, {member}, rule.needed});
            } else {
                rule.head.push_back(member);
            }
        }
        if (written.kind == HeadKind::Disjunction) {
            keep(std::move(rule));
        }
    }

    void keep(Rule rule) {
        if (trail_->isFalse(rule.condition)) {
            return;
        }
        if (!isActive(rule)) {
            rule.selector = tester_.addVariable();
        } else if (trail_->isOpen(rule.condition)) {
            const auto [entry, isNew] = sharedSelectors_.try_emplace(rule.condition.index());
            rule.selector = isNew ? entry->second = tester_.addVariable() : entry->second;
            rule.ownsSelector = isNew;
        }
        std::vector<Literal> clause{~rule.selector};
        for (const MemberId member : rule.needed) {
            clause.push_back(members_[member].dropped);
        }
        for (const MemberId member : rule.head) {
            clause.push_back(members_[member].kept);
            ++members_[member].ruleCount;
        }
        tester_.addClause(clause);
        rules_.push_back(std::move(rule));
    }

    [[nodiscard]] bool isKept(MemberId member) const { return tester_.trail().isTrue(members_[member].kept); }
    [[nodiscard]] bool isDropped(MemberId member, const Trail& trail) const {
        return trail.isTrue(members_[member].outer) && !isKept(member);
    }
    [[nodiscard]] bool isUnfounded(MemberId member, const Trail& trail) const {
        return !members_[member].isAggregate && isDropped(member, trail);
    }

    /// One atom of the unfounded set is false, or a rule supports the set from outside.
    void writeLoopFormula(const Trail& trail, std::vector<Literal>& clause) const {
        const auto unfounded = [&](MemberId member) { return isUnfounded(member, trail); };
        std::optional<Literal> earliest;
        for (const MemberId member : IdRange<MemberId>{members_.size()}) {
            const Literal outer = members_[member].outer;
            if (unfounded(member) && (!earliest || trail.levelOf(outer) < trail.levelOf(*earliest))) {
                earliest = outer;
            }
        }
        clause.push_back(~earliest.value());
        assert(trail.isTrue(*earliest));
        std::vector<MemberId> failedAggregates;
        for (const Rule& rule : rules_) {
            if (std::ranges::none_of(rule.head, unfounded) || std::ranges::any_of(rule.needed, unfounded)) {
                continue;
            }
            if (const std::optional<Literal> obstacle = earliestObstacle(rule, trail)) {
                clause.push_back(*obstacle);
            } else {
                failedAggregates.push_back(
                    *std::ranges::find_if_not(rule.needed, [&](MemberId id) { return isKept(id); }));
            }
        }
        pinElements(std::move(failedAggregates), trail, clause);
    }

    /// A false literal that would have to hold for the rule to support the unfounded set.
    [[nodiscard]] std::optional<Literal> earliestObstacle(const Rule& rule, const Trail& trail) const {
        std::optional<Literal> obstacle = trail.isFalse(rule.condition) ? std::optional{rule.condition} : std::nullopt;
        for (const MemberId member : rule.head) {
            const Literal outer = members_[member].outer;
            if (isKept(member) && (!obstacle || trail.levelOf(outer) < trail.levelOf(*obstacle))) {
                obstacle = ~outer;
            }
        }
        return obstacle;
    }

    /// These aggregates fail without the unfounded set. That stays so unless one of their other elements changes.
    void pinElements(std::vector<MemberId> aggregates, const Trail& trail, std::vector<Literal>& clause) const {
        IdVector<MemberId, bool> done(aggregates.empty() ? 0 : members_.size(), false);
        while (!aggregates.empty()) {
            const MemberId aggregate = aggregates.back();
            aggregates.pop_back();
            if (done[aggregate]) {
                continue;
            }
            assert(members_[aggregate].isAggregate && trail.isTotal());
            done[aggregate] = true;
            for (const auto& [outer, member] : members_[aggregate].parts) {
                if (!member || !isUnfounded(*member, trail)) {
                    clause.push_back(outer.negatedIf(trail.isTrue(outer)));
                }
                if (member && members_[*member].isAggregate) {
                    aggregates.push_back(*member);
                }
            }
        }
    }

    const Trail* trail_;
    Engine tester_;
    bool hasAggregates_ = false;
    std::uint64_t refusals_ = 0;
    std::uint64_t forgottenAt_ = 0; ///< in the tester's conflicts
    /// Of a search for a shorter formula, which comes ever more rarely while it fails.
    std::uint64_t nextTrial_ = tester_.tuning().firstShorterFormula;
    std::uint64_t trialInterval_ = tester_.tuning().firstShorterFormula;
    std::uint32_t rootSize_ = 0;
    IdVector<MemberId, Member> members_;
    std::vector<Rule> rules_;
    std::unordered_map<std::uint32_t, Literal> copies_;          ///< by literal of the search, while building
    std::vector<std::pair<Literal, Literal>> inputs_;            ///< a literal of the search, and its copy
    std::unordered_map<std::uint32_t, Literal> sharedSelectors_; ///< by condition, while building
    std::vector<Literal> assumptions_;
};

} // namespace

std::unique_ptr<ModelCheck> makeMinimalityCheck(const LoopToCheck& loop, const Engine& search) {
    return std::make_unique<MinimalityCheck>(loop, search);
}

} // namespace dlpa::solver

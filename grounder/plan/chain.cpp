#include "grounder/plan/chain.hpp"

#include "grounder/plan/access.hpp"
#include "grounder/plan/agenda.hpp"
#include "grounder/syntax/traversal.hpp"

namespace dlpa::grounder {
namespace {

// Both count recursive literals.
constexpr double longestUncutBody = 24;
constexpr double longestLink = 3;
/// The partial matches can be a cross product of as many literals as have bound the variables that a link carries.
constexpr std::size_t mostCarriedBinders = 3;

bool readsRecursion(const Literal& literal, const Domains& domains) {
    if (const auto* aggregate = literal.as<AggregateAtom>()) {
        return aggregate->recursive;
    }
    return literal.positiveAtom() != nullptr && !domains[literal.positiveAtom()->predicate].complete();
}

class ChainCutter {
public:
    ChainCutter(const Rule& rule, const Domains& domains, const std::function<PredicateId(std::uint32_t)>& addPredicate)
        : rule_{rule}, domains_{domains}, addPredicate_{addPredicate},
          agenda_{rule.body, BoundSlots(rule.slotCount, false)}, access_{rule.body, agenda_.bound()},
          inHead_(rule.slotCount, false), binderOf_(rule.slotCount, 0) {
        forEachOf(rule.disjuncts.globals, [&](Slot slot) { inHead_[slot] = true; });
        forEachHeadTerm(rule, [&](const Term& term) {
            forEachVariable(term, [&](const Term& variable) { inHead_[variable.slot] = true; });
        });
    }

    std::vector<Rule> run(double magnification) && {
        for (double length = 0; !agenda_.empty();) {
            const std::size_t index = choose();
            if (length >= longestLink && mayStartLink(rule_.body[index]) && carriesLittle()) {
                closeLink();
                length = 0;
            }
            length += readsRecursion(rule_.body[index], domains_) ? magnification : 0;
            body_.push_back(rule_.body[index]);
            agenda_.remove(index);
            for (const Slot slot : agenda_.variables(index)) {
                if (!agenda_.bound()[slot]) {
                    carried_.push_back(slot);
                    binderOf_[slot] = index;
                    agenda_.bind(slot);
                }
            }
        }
        closeLink();
        Rule& last = links_.emplace_back(rule_);
        last.body = std::move(body_);
        for (Rule& link : links_) {
            link.deferred = true;
            compactSlots(link);
        }
        return std::move(links_);
    }

private:
    using Stage = Agenda::Stage;

    /// A test follows its equation at once, so that few variables are carried from link to link.
    std::size_t choose() {
        for (const Stage stage : {Stage::Compare, Stage::Test, Stage::Equation}) {
            if (const std::optional<std::size_t> index = agenda_.next(stage)) {
                return *index;
            }
        }
        return agenda_.best([&](std::size_t index) { return rank(index); }).index;
    }

    /// An equation stays with the atom whose argument it makes or takes apart.
    [[nodiscard]] bool mayStartLink(const Literal& literal) const {
        const auto* equation = literal.as<Comparison>();
        return readsRecursion(literal, domains_) || (equation != nullptr && !isBound(equation->left, agenda_.bound()));
    }

    void dropDeadVariables() {
        std::erase_if(carried_, [&](Slot slot) { return !inHead_[slot] && agenda_.uses(slot) == 0; });
    }

    bool carriesLittle() {
        dropDeadVariables();
        std::vector<std::size_t> binders;
        std::ranges::transform(carried_, std::back_inserter(binders), [&](Slot slot) { return binderOf_[slot]; });
        sortAndDeduplicate(binders);
        return binders.size() <= mostCarriedBinders;
    }

    /// Nothing is known yet of the sizes in the recursion, so the order goes by shape: it avoids cross products, and
    /// starts where the most other literals can follow.
    [[nodiscard]] Agenda::Rank rank(std::size_t index) const {
        const Literal& literal = rule_.body[index];
        switch (useOf(literal, agenda_.bound())) {
        case Use::Match: {
            double followers = 0;
            std::ranges::for_each(agenda_.variables(index), [&](Slot slot) { followers += agenda_.uses(slot) - 1; });
            return {Stage::Generate, access_.isJoined(*literal.as<Atom>()) ? 0 : 1 / (1 + followers)};
        }
        case Use::Assign: return {Stage::Assign, 0};
        case Use::SolveOrScan: return {Stage::SolveOrScan, 0};
        case Use::Enumerate: return {Stage::EnumerateLarge, 0};
        case Use::Test: return {Stage::TestAggregate, 0};
        default: return {Stage::Blocked, 0};
        }
    }

    /// The head of the link, which has the variables that are still needed, starts the next body.
    void closeLink() {
        dropDeadVariables();
        Atom head{addPredicate_(size32(carried_)), {}, rule_.location};
        for (const Slot slot : carried_) {
            head.arguments.emplace_back(Term::variable("#", rule_.location)).slot = slot;
        }
        Rule& link = links_.emplace_back();
        link.location = rule_.location;
        link.head = {head};
        link.body = std::exchange(body_, {{std::move(head), Sign::Positive, rule_.location}});
    }

    const Rule& rule_;
    const Domains& domains_;
    const std::function<PredicateId(std::uint32_t)>& addPredicate_;
    Agenda agenda_;
    AtomAccess access_;
    BoundSlots inHead_;
    IdVector<Slot, std::size_t> binderOf_;
    std::vector<Slot> carried_;
    Conjunction body_;
    std::vector<Rule> links_;
};

} // namespace

void compactSlots(Rule& rule) {
    std::vector<Slot> used;
    const auto forEachSlot = [&](const auto& visit) {
        forEachTerm(rule, [&](Term& term) { forEachVariable(term, [&](Term& variable) { visit(variable.slot); }); });
        forEachAggregate(rule, [&](AggregateAtom& aggregate) {
            forEachOf(aggregate.globals, visit);
            if (aggregate.assigned) {
                visit(*aggregate.assigned);
            }
        });
    };
    forEachSlot([&](Slot slot) { used.push_back(slot); });
    sortAndDeduplicate(used);
    forEachSlot([&](Slot& slot) {
        slot = Slot{static_cast<std::size_t>(std::ranges::lower_bound(used, slot) - used.begin())};
    });
    rule.slotCount = size32(used);
}

std::vector<Rule> cutIntoChain(const Rule& rule, const Domains& domains, double magnification,
                               const std::function<PredicateId(std::uint32_t)>& addPredicate) {
    const auto isRecursive = [&](const Literal& literal) { return readsRecursion(literal, domains); };
    const auto length = static_cast<double>(std::ranges::count_if(rule.body, isRecursive));
    if (length < 2 || rule.kind == RuleKind::External || length * magnification <= longestUncutBody) {
        return {};
    }
    return ChainCutter{rule, domains, addPredicate}.run(magnification);
}

} // namespace dlpa::grounder

#include "grounder/lparse/signs.hpp"

#include "common/base/formatted.hpp"
#include "grounder/lparse/translation.hpp"
#include "grounder/syntax/traversal.hpp"

namespace dlpa::grounder::lparse {
namespace {

class SignSearch {
public:
    explicit SignSearch(const Program& program)
        : program_{program}, isDefined_(program.predicates.size(), false), isRead_{isDefined_} {
        for (const Rule& rule : program.rules) {
            forEachOf(rule.writtenHead, [&](const Literal& literal) {
                forEachAtom(literal, [&](const Atom& atom) { isDefined_[atom.predicate] = true; });
            });
            forEachOf(rule.body, [&](const Literal& literal) {
                forEachAtom(literal, [&](const Atom& atom) { isRead_[atom.predicate] = true; });
            });
        }
    }

    std::optional<Diagnostic> run() && {
        for (const PredicateId id : program_.predicates.ids()) {
            checkPredicate(id);
        }
        for (const Rule& rule : program_.rules) {
            forEachOf(rule.writtenHead, [&](const Literal& literal) { checkGoal(literal); });
            forEachTerm(rule,
                        [&](const Term& whole) { forEachSubterm(whole, [&](const Term& term) { checkTerm(term); }); });
            forEachOf(rule.body, [&](const Literal& literal) { checkPool(literal, rule); });
        }
        return std::move(sign_);
    }

private:
    template <class Visit> static void forEachAtom(const Literal& literal, const Visit& visit) {
        if (const auto* atom = literal.as<Atom>()) {
            visit(*atom);
            forEachOf(atom->pooled, visit);
        } else if (const auto* aggregate = literal.as<AggregateAtom>()) {
            forEachNestedAtom(*aggregate, visit);
        }
    }

    static bool isAmong(std::string_view name, std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, name) > 0;
    }

    void note(Location place, std::string_view meaning) {
        if (!sign_ || place < sign_->location) {
            sign_ = {place, formatted("this looks like Lparse, where it {}", meaning),
                     formatted("pass --dialect=lparse, or --dialect={} to read it as it stands",
                               nameOf(program_.dialect()))};
        }
    }

    void checkPredicate(PredicateId id) {
        const PredicateEntry& entry = program_.predicates[id];
        const auto [name, arity, negated] = entry.predicate.signature();
        const bool isDefined = isDefined_[id] || entry.factCount > 0 || entry.declared;
        if (!isDefined && arity >= 2 && isAmong(name, {"lt", "le", "gt", "ge", "eq", "neq"})) {
            note(entry.firstUse, "is a comparison");
        } else if (!isDefined && arity == 2 && name == "assign" && isRead_[id] && assignsExpression()) {
            note(entry.firstUse, "is an assignment");
        } else if (name == "hide" && arity == 0 && entry.factCount > 0 && !isRead_[id]) {
            note(entry.firstUse, "hides all atoms");
        }
    }

    /// A predicate of that name is common, and its facts may be missing.
    [[nodiscard]] bool assignsExpression() const {
        return std::ranges::any_of(program_.rules, [&](const Rule& rule) {
            return std::ranges::any_of(rule.body, [&](const Literal& literal) {
                const Atom* atom = literal.positiveAtom();
                return atom != nullptr && program_.predicates.describe(atom->predicate) == "assign/2" &&
                       !atom->arguments.back().isSimple();
            });
        });
    }

    void checkGoal(const Literal& head) {
        const auto* set = head.as<AggregateAtom>();
        if (set != nullptr && set->guards.size() == 1 && set->guards[0].term.kind == TermKind::Value &&
            program_.symbols.kind(set->guards[0].term.symbol) == SymbolKind::Constant &&
            isAmong(program_.symbols.text(set->guards[0].term.symbol), {"compute", "minimize", "maximize"})) {
            note(set->guards[0].term.location, "is a statement, and no bound");
        }
    }

    /// Terms such as plus(X,Y) are left alone, since programs about arithmetic build them.
    void checkTerm(const Term& term) {
        if (term.kind == TermKind::Function && term.operands.size() == 1 &&
            program_.symbols.text(term.symbol) == "abs" && term.operands.front().isOperation(Operator::Subtract)) {
            note(term.location, "is the absolute value");
        }
    }

    /// As in `d(X;Y)`, which is unsafe elsewhere unless other literals bind both.
    void checkPool(const Literal& literal, const Rule& rule) {
        const Atom* atom = literal.positiveAtom();
        if (atom == nullptr || atom->pooled.empty() || atom->arguments.size() != 1 ||
            !atom->arguments.front().isVariable()) {
            return;
        }
        const auto mentions = [name = atom->arguments.front().name](const Term& term) {
            return anySubterm(term, [&](const Term& part) { return part.isVariable() && part.name == name; });
        };
        bool isNeeded = false;
        bool isBound = std::ranges::any_of(atom->pooled.back().arguments, mentions);
        forEachHeadTerm(rule, [&](const Term& term) { isNeeded = isNeeded || mentions(term); });
        for (const Literal& other : rule.body) {
            const auto* comparison = other.as<Comparison>();
            bool& role = other.isPositive() && (comparison == nullptr || comparison->comparator == Comparator::Equal)
                             ? isBound
                             : isNeeded;
            forEachOuterTerm(other, [&](const Term& term) { role = role || (&other != &literal && mentions(term)); });
        }
        if (isNeeded && !isBound) {
            note(literal.location, "binds each of its variables");
        }
    }

    const Program& program_;
    IdVector<PredicateId, bool> isDefined_;
    IdVector<PredicateId, bool> isRead_;
    std::optional<Diagnostic> sign_;
};

} // namespace

void rejectSigns(const Program& program) {
    if (program.evidence.fixed) {
        return;
    }
    const std::optional<Diagnostic> sign = SignSearch{program}.run();
    if (sign && canRead(program.files, sign->location.file, sign->location.file + 1)) {
        throw program.files.error(*sign);
    }
}

} // namespace dlpa::grounder::lparse

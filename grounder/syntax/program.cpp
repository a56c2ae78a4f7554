#include "grounder/syntax/program.hpp"

#include "common/base/formatted.hpp"

namespace dlpa::grounder {
namespace {

std::uint64_t hashOf(const Signature& signature) {
    return mixHash(std::hash<std::string_view>{}(signature.name), signature.arity);
}

} // namespace

Diagnostic tooManyArguments(Location place) {
    return {place, formatted("an atom or a term here has more than {} arguments", mostArguments),
            "state each value in a fact of its own, with its position"};
}

PredicateId PredicateTable::intern(const Signature& signature, Location use) {
    const Interned found = index_.insert(hashOf(signature), size32(entries_), [&](std::uint32_t number) {
        return entries_[PredicateId{number}].predicate.signature() == signature;
    });
    if (found.isNew) {
        entries_.add({{std::string{signature.name}, signature.arity, signature.negated}, use, 0, {}});
    }
    return PredicateId{found.number};
}

PredicateId PredicateTable::invent(std::uint32_t arity, Location use) {
    if (const auto spare = spare_.extract(arity)) {
        PredicateEntry& entry = entries_[spare.mapped()];
        entry = {.predicate = entry.predicate, .firstUse = use, .factArguments = {}, .isRecycled = true};
        return spare.mapped();
    }
    const PredicateId id = intern({formatted("#aux{}", size()), arity, false}, use);
    entries_[id].predicate.visibility = Visibility::Auxiliary;
    return id;
}

void PredicateTable::recycleInvented() {
    spare_.clear();
    for (const PredicateId id : ids()) {
        if (entries_[id].predicate.visibility == Visibility::Auxiliary) {
            spare_.emplace(entries_[id].predicate.arity, id);
        }
    }
}

std::optional<PredicateId> PredicateTable::find(const Signature& signature) const {
    const auto found = index_.find(hashOf(signature), [&](std::uint32_t number) {
        return entries_[PredicateId{number}].predicate.signature() == signature;
    });
    return found ? std::optional{PredicateId{*found}} : std::nullopt;
}

std::string PredicateTable::describe(PredicateId id) const {
    const Predicate& predicate = entries_[id].predicate;
    return formatted("{}{}/{}", predicate.negated ? "-" : "", printable(predicate.name), predicate.arity);
}

Visibility Declarations::visibilityOf(PredicateId predicate) const {
    const PredicateEntry& entry = predicates[predicate];
    if (entry.listed) {
        return Visibility::Shown;
    }
    const bool isUnlisted = entry.predicate.visibility == Visibility::Shown && showsOnlyListed;
    return isUnlisted ? Visibility::Hidden : entry.predicate.visibility;
}

Term Program::freshVariable(Location location) {
    return Term::variable(inventedNames.emplace_back(formatted("#{}", inventedNames.size())), location);
}

std::uint32_t Program::numberOf(const Part& part) {
    const auto number = static_cast<std::uint32_t>(std::ranges::find(parts, part) - parts.begin());
    if (number == parts.size()) {
        parts.push_back(part);
    }
    return number;
}

void Program::objectTo(const Diagnostic& fault, std::vector<Diagnostic>& errors) {
    if (!forgivesDirectives) {
        errors.push_back(fault);
        return;
    }
    warnings.warn(Warning::Ignored, fault.location, [&] {
        return std::pair{fault.message + ", so the directive is ignored", fault.hint};
    });
}

Statements Program::takeStatements() {
    Statements statements{std::exchange(rules, {}), {}};
    for (const PredicateId predicate : predicates.ids()) {
        if (PredicateEntry& entry = predicates[predicate]; entry.factCount > 0) {
            statements.facts.push_back(
                {predicate, std::exchange(entry.factCount, 0), std::exchange(entry.factArguments, {})});
        }
    }
    return statements;
}

void Program::add(Statements statements) {
    std::ranges::move(statements.rules, std::back_inserter(rules));
    for (auto& [predicate, count, arguments] : statements.facts) {
        PredicateEntry& entry = predicates[predicate];
        assert(arguments.size() == count * entry.predicate.arity);
        entry.factCount += count;
        if (entry.factArguments.empty()) {
            entry.factArguments = std::move(arguments);
        } else {
            entry.factArguments.insert(entry.factArguments.end(), arguments.begin(), arguments.end());
        }
    }
}

} // namespace dlpa::grounder

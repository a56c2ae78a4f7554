#include "grounder/analyse/misspelt_constants.hpp"

#include "common/base/formatted.hpp"
#include "common/text/characters.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>
#include <map>

namespace dlpa::grounder {
namespace {

/// A position that is supplied with more names that occur nowhere else is one where new names are usual.
constexpr std::uint32_t mostSinglesInPosition = 5;
/// With more names around it, a name is one of a family such as `take`, `make`, `lake` and `wake`.
constexpr std::size_t mostNearNames = 2;
constexpr std::size_t mostConstantWarnings = 20;

/// How often a name is used in each way.
struct UseKey {
    std::uint32_t arity;
    Position position;
    NameRole role;

    friend auto operator<=>(const UseKey&, const UseKey&) = default;
};
using UseCounts = std::map<UseKey, std::size_t>;

struct NearName {
    Symbol name;
    Slip slip;
};

/// What the uses of a near name say about a suspect. Only those with the suspect's arity count.
struct Standing {
    std::size_t uses = 0;
    std::size_t beside = 0; ///< supplied in the suspect's own position
    bool isEarlier;
    bool isDefined = false;
    bool isNumber = false;
    bool isSupplied = false;
    bool isSuppliedToSort = false;
    bool isReadInSort = false;
    bool isDeclared = false; ///< in a domain that is not the suspect's position
    Position firstSupplied;

    Standing(const NameUse& suspect, Symbol name, const UseCounts& counts, Positions& positions)
        : isEarlier{name.entry() < suspect.name.entry()} {
        for (const auto& [use, count] : counts) {
            if (use.arity != suspect.arity) {
                continue;
            }
            const bool isInSort = positions.areLinked(use.position, suspect.position);
            uses += count;
            isDefined |= use.role == NameRole::Defined || use.role == NameRole::Overridden;
            isNumber |= use.role == NameRole::Number;
            isReadInSort |= use.role == NameRole::Read && isInSort;
            if (use.role == NameRole::Supplied) {
                firstSupplied = std::exchange(isSupplied, true) ? firstSupplied : use.position;
                isSuppliedToSort |= isInSort;
                beside += use.position == suspect.position ? count : 0;
                isDeclared |= use.position != suspect.position && positions.isDomain(use.position);
            }
        }
    }
};

/// A name in a fact or a head may just be new, so the other must be the better established.
bool isSuppliedInError(const NameUse& suspect, const Standing& other, Slip slip, const Positions& positions) {
    if (!other.isSupplied) {
        return other.isReadInSort && other.uses > 1; // a single one is the suspect itself
    }
    if (slip == Slip::Clear && (other.isSuppliedToSort || other.isReadInSort || other.isDeclared)) {
        return other.uses > 1 || other.isEarlier;
    }
    if (positions.isDomain(suspect.position)) {
        // Of two domains with one name each, the first is taken to declare it.
        return slip >= Slip::Likely && other.beside == 0 && other.isSuppliedToSort &&
               (other.uses > 1 || (other.isDeclared && other.firstSupplied < suspect.position));
    }
    if (other.isDeclared) {
        return slip >= Slip::Likely || other.isSuppliedToSort;
    }
    return slip >= Slip::Likely && other.uses > 1 && (other.isSuppliedToSort || other.isReadInSort);
}

bool isMisspelt(const NameUse& suspect, const Standing& other, Slip slip, const Positions& positions) {
    if (slip == Slip::Remote) {
        const bool lacksDeclaration = suspect.role == NameRole::Supplied && other.isDeclared && other.beside > 0;
        return other.isSuppliedToSort && (suspect.role == NameRole::Read || lacksDeclaration);
    }
    const bool isLikely = slip >= Slip::Likely;
    if (suspect.role == NameRole::Defined || suspect.role == NameRole::Overridden) {
        return other.isDefined ? suspect.role == NameRole::Overridden : other.uses > 1 && (isLikely || other.isNumber);
    }
    if (other.isDefined) {
        return isLikely || suspect.role == NameRole::Number || suspect.role == NameRole::Read;
    }
    if (suspect.role == NameRole::Read) { // nothing can match it
        return other.isSuppliedToSort || (isLikely && (other.isSupplied || (other.isReadInSort && other.uses > 1)));
    }
    return suspect.role == NameRole::Supplied && isSuppliedInError(suspect, other, slip, positions);
}

/// The first place where the text has this word outside a comment, as an argument or in a table.
std::optional<std::uint32_t> findWord(std::string_view text, std::string_view word) {
    std::size_t lineStart = 0;
    std::size_t searched = 0;
    bool inString = false;
    bool inComment = false;
    for (std::size_t found = text.find(word); found != std::string_view::npos; found = text.find(word, found + 1)) {
        for (; searched < found; ++searched) {
            lineStart = text[searched] == '\n' ? searched + 1 : lineStart;
            inString = lineStart <= searched && inString != (text[searched] == '"');
            inComment = lineStart <= searched && (inComment || (text[searched] == '%' && !inString));
        }
        const std::size_t end = found + word.size();
        if (!inComment && (found == 0 || !isNameCharacter(text[found - 1])) &&
            (end == text.size() || !isNameCharacter(text[end]))) {
            return static_cast<std::uint32_t>(found);
        }
    }
    return std::nullopt;
}

std::string_view nounFor(const NameUse& use, const SymbolTable& symbols) {
    if (use.arity > 0) {
        return "function name";
    }
    return symbols.kind(use.name) == SymbolKind::Constant ? "constant" : "string";
}

} // namespace

ConstantSpelling::ConstantSpelling(Program& program) : program_{program} {
    if (program.warnings.wants(Warning::MisspeltConstant)) {
        countFacts();
        inRules_ = namesInRules(program, positions_);
        forEachOf(inRules_, [&](const NameUse& use) { count(use.name); });
    }
}

void ConstantSpelling::count(Symbol name) {
    std::uint8_t& count = counts_[name.entry()];
    count = count == 0 ? 1 : 2;
}

std::uint8_t ConstantSpelling::countOf(Symbol name) const {
    return counts_[name.entry()];
}

void ConstantSpelling::countFacts() {
    counts_.resize(program_.symbols.size());
    countedFacts_.resize(program_.predicates.size());
    for (const PredicateId predicate : program_.predicates.ids()) {
        const std::size_t firstRow = std::exchange(countedFacts_[predicate], program_.predicates[predicate].factCount);
        forEachNameInFacts(program_, predicate, firstRow, positions_, [&](const NameUse& use) { count(use.name); });
    }
}

template <class Visit> void ConstantSpelling::forEachUse(const Visit& visit) {
    forEachOf(inRules_, visit);
    for (const PredicateId predicate : program_.predicates.ids()) {
        forEachNameInFacts(program_, predicate, 0, positions_, visit);
    }
}

std::vector<NameUse> ConstantSpelling::findSuspects() {
    std::vector<NameUse> suspects;
    IdVector<Position, std::uint32_t> singles;
    forEachUse([&](const NameUse& use) {
        if (countOf(use.name) == 1) {
            singles.resize(positions_.size());
            if (use.role != NameRole::Supplied || ++singles[use.position] <= mostSinglesInPosition) {
                suspects.push_back(use);
                counts_[use.name.entry()] = 2; // or it is met again where #const has put it
            }
        }
    });
    std::erase_if(suspects, [&](const NameUse& use) {
        return program_.symbols.text(use.name).size() < shortestSpelt ||
               (use.role == NameRole::Supplied && singles[use.position] > mostSinglesInPosition);
    });
    return suspects;
}

Location ConstantSpelling::locate(const NameUse& use) const {
    const std::string_view name = program_.symbols.text(use.name);
    if (use.location) {
        return use.arity == 0 ? *use.location
                              : Location{use.location->file, use.location->begin, use.location->begin + size32(name)};
    }
    for (std::uint32_t file = 0; file < program_.files.size(); ++file) {
        if (const std::optional<std::uint32_t> offset = findWord(program_.files[file].text, name)) {
            return {file, *offset, *offset + size32(name)};
        }
    }
    return {};
}

void ConstantSpelling::check() && {
    if (!program_.warnings.wants(Warning::MisspeltConstant)) {
        return;
    }
    countFacts();
    const SymbolTable& symbols = program_.symbols;
    const std::vector<NameUse> suspects = findSuspects();
    SlipIndex index;
    forEachOf(suspects, [&](const NameUse& suspect) { index.add(symbols.text(suspect.name)); });

    std::vector<std::vector<NearName>> nearNames(suspects.size());
    std::map<Symbol, UseCounts> usesOf;
    for (std::uint32_t entry = 0; entry < counts_.size() && !suspects.empty(); ++entry) {
        const Symbol name = Symbol::fromEntry(entry);
        for (const auto [number, slip] : countOf(name) > 0 ? index.near(symbols.text(name)) : SlipIndex::Matches{}) {
            if (suspects[number].name != name && nearNames[number].size() <= mostNearNames) {
                nearNames[number].push_back({name, slip});
                usesOf[name];
            }
        }
    }
    if (usesOf.empty()) {
        return;
    }
    forEachUse([&](const NameUse& use) {
        if (const auto counts = usesOf.find(use.name); counts != usesOf.end()) {
            ++counts->second[{use.arity, use.position, use.role}];
        }
    });
    std::size_t warnings = 0;
    for (std::size_t number = 0; number < suspects.size() && warnings < mostConstantWarnings; ++number) {
        const NameUse& suspect = suspects[number];
        std::vector<NearName>& near = nearNames[number];
        std::ranges::stable_sort(near, std::greater{}, &NearName::slip);
        const auto meant = std::ranges::find_if(near, [&](const NearName& other) {
            return isMisspelt(suspect, {suspect, other.name, usesOf[other.name], positions_}, other.slip, positions_);
        });
        if (meant != near.end() && near.size() <= mostNearNames) {
            ++warnings;
            program_.warnings.warn(Warning::MisspeltConstant, locate(suspect), [&] {
                return std::pair{formatted("the {} {} occurs only here", nounFor(suspect, symbols),
                                           printable(symbols.spelling(suspect.name))),
                                 formatted("did you mean {}?", printable(symbols.spelling(meant->name)))};
            });
        }
    }
}

} // namespace dlpa::grounder

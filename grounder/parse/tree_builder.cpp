#include "grounder/parse/tree_builder.hpp"

#include <fmt/core.h>

#include <charconv>
#include <iterator>
#include <utility>

namespace dlpa::grounder {
namespace {

/// Every pass over a term recurses, so this bounds the stack that the grounder needs.
constexpr std::uint32_t deepestTerm = 1000;

template <class Item> std::vector<Item> cutTail(std::vector<Item>& items, std::size_t start) {
    const auto first = items.begin() + static_cast<std::ptrdiff_t>(start);
    std::vector<Item> tail(std::make_move_iterator(first), std::make_move_iterator(items.end()));
    items.erase(first, items.end());
    return tail;
}

} // namespace

TreeBuilder::TreeBuilder(Program& program, std::uint32_t file)
    : program_{program}, file_{file}, text_{program.files[file].text} {}

void TreeBuilder::fail(Location place, std::string message, std::string hint) const {
    throw files().error({place, std::move(message), std::move(hint)});
}

void TreeBuilder::failTooDeep(Location place) const {
    fail(place, fmt::format("this term is nested more than {} levels deep", deepestTerm),
         "build it step by step with rules");
}

void TreeBuilder::descend(Location place) {
    if (++depth_ > deepestTerm) {
        failTooDeep(place);
    }
}

Symbol TreeBuilder::number(Location place) {
    const std::string_view digits = text(place);
    Integer value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
        fail(place, "integer overflow: this number does not fit in 64 bits",
             fmt::format("the greatest integer is {}; if this is a label, put it in quotes", greatestInteger));
    }
    return program_.symbols.integer(value);
}

Symbol TreeBuilder::string(Location place) {
    return program_.symbols.verbatimString(text({file_, place.begin + 1, place.end - 1}));
}

void TreeBuilder::push(Term term) {
    if (term.height > deepestTerm + 1) {
        failTooDeep(term.location);
    }
    terms_.push_back(std::move(term));
}

Term TreeBuilder::pop() {
    Term term = std::move(terms_.back());
    terms_.pop_back();
    return term;
}

std::vector<Term> TreeBuilder::popLast(std::size_t count) {
    return cutTail(terms_, terms_.size() - count);
}

std::vector<Term> TreeBuilder::popList() {
    const std::size_t start = listStarts_.back();
    listStarts_.pop_back();
    return cutTail(terms_, start);
}

std::vector<Term> TreeBuilder::popArguments(Location builtIn, std::size_t count) {
    std::vector<Term> arguments = popList();
    if (arguments.size() != count) {
        fail(since(builtIn), fmt::format("this built-in takes {} arguments, not {}", count, arguments.size()),
             "the operands come first and the result last, as in +(X,Y,Sum), #succ(X,Next) or #int(Low,High,X)");
    }
    return arguments;
}

Comparator TreeBuilder::popComparator() {
    const Comparator comparator = comparators_.back();
    comparators_.pop_back();
    return comparator;
}

Atom TreeBuilder::popAtom() {
    Term written = pop();
    const bool negated = written.isOperation(Operator::Negate) || written.isOperation(Operator::Complement);
    Term& term = negated ? written.operands.front() : written;
    const bool named = term.kind == TermKind::Function || (term.isVariable() && term.name != "_") ||
                       (term.kind == TermKind::Value && !program_.symbols.isInteger(term.symbol));
    if (!named) {
        fail(written.location, "this term stands where an atom is needed",
             "an atom looks like p or p(X,1); a term belongs in its arguments, or in a comparison in the body");
    }
    const std::string_view name =
        term.kind == TermKind::Function ? program_.symbols.text(term.symbol) : text(term.location);
    const PredicateId predicate = program_.predicates.intern({name, size32(term.operands), negated}, written.location);
    return {predicate, std::move(term.operands), written.location};
}

void TreeBuilder::pushNumber(Location place) {
    push(Term::value(number(place), place));
}

void TreeBuilder::pushOne(Location place) {
    push(Term::value(Symbol::small(1), place));
}

void TreeBuilder::pushConstant(Location place) {
    push(Term::value(program_.symbols.constant(text(place)), place));
}

void TreeBuilder::pushString(Location place) {
    push(Term::value(string(place), place));
}

void TreeBuilder::pushVariable(Location place) {
    push(Term::variable(text(place), place));
}

void TreeBuilder::pushMaxInt(Location place) {
    push(Term::compound(TermKind::MaxInt, {}, place));
}

void TreeBuilder::openList(Location /*place*/) {
    listStarts_.push_back(terms_.size());
}

void TreeBuilder::applyName(Location /*place*/) {
    std::vector<Term> arguments = popList();
    const Location name = pop().location;
    Term function = Term::compound(TermKind::Function, std::move(arguments), since(name));
    function.symbol = program_.symbols.constant(text(name));
    push(std::move(function));
}

void TreeBuilder::applyUnary(Location place, Operator operation) {
    push(Term::arithmetic(operation, popLast(1), since(place)));
}

void TreeBuilder::applyBinary(Location /*place*/, Operator operation) {
    const Location place = since(terms_[terms_.size() - 2].location);
    push(Term::arithmetic(operation, popLast(2), place));
}

void TreeBuilder::applyInterval(Location /*place*/) {
    const Location place = since(terms_[terms_.size() - 2].location);
    push(Term::compound(TermKind::Interval, popLast(2), place));
}

void TreeBuilder::pushComparator(Location /*place*/, Comparator comparator) {
    comparators_.push_back(comparator);
}

void TreeBuilder::pushAtomLiteral(Location /*place*/) {
    pushLiteral(popAtom());
}

void TreeBuilder::pushComparison(Location /*place*/) {
    Term right = pop();
    pushLiteral(Comparison{pop(), popComparator(), std::move(right)});
}

void TreeBuilder::pushPrefixComparison(Location place) {
    std::vector<Term> sides = popArguments(place, 2);
    pushLiteral(Comparison{std::move(sides[0]), popComparator(), std::move(sides[1])});
}

void TreeBuilder::pushPrefixArithmetic(Location place, Operator operation) {
    std::vector<Term> operands = popArguments(place, 3);
    Term result = std::move(cutTail(operands, 2).front());
    pushLiteral(Comparison{std::move(result), Comparator::Equal,
                           Term::arithmetic(operation, std::move(operands), since(place))});
}

void TreeBuilder::pushNeighbour(Location place, Operator operation) {
    std::vector<Term> operands = popArguments(place, 2);
    Term result = std::exchange(operands[1], Term::value(Symbol::small(1), since(place)));
    pushLiteral(Comparison{std::move(result), Comparator::Equal,
                           Term::arithmetic(operation, std::move(operands), since(place))});
}

void TreeBuilder::pushInt(Location place) {
    if (terms_.size() == listStarts_.back() + 1) {
        pushLiteral(Range{std::move(popList().front()), Term::value(Symbol::small(0), since(place)),
                          Term::compound(TermKind::MaxInt, {}, since(place)), true});
    } else {
        std::vector<Term> arguments = popArguments(place, 3);
        pushLiteral(Range{std::move(arguments[2]), std::move(arguments[0]), std::move(arguments[1]), true});
    }
}

void TreeBuilder::finishLiteral(Location place, bool negative) {
    literals_.back().negative = negative;
    literals_.back().location = since(place);
}

void TreeBuilder::openAggregate(Location place) {
    aggregate_ = {};
    aggregate_.function = aggregateFunctionNamed(text(place).substr(1)).value();
}

void TreeBuilder::addGuard(Location /*place*/, Side side) {
    const Comparator written = popComparator();
    aggregate_.guards.push_back({side == Side::Left ? mirrored(written) : written, pop()});
}

void TreeBuilder::openElement(Location place) {
    openList(place);
    conditionStart_ = literals_.size();
}

void TreeBuilder::closeElement(Location /*place*/) {
    aggregate_.elements.push_back({popList(), cutTail(literals_, conditionStart_)});
}

void TreeBuilder::closeAggregate(Location place) {
    if (aggregate_.guards.empty()) {
        fail(since(place), "this aggregate is compared with nothing", "add a guard, as in #count{X : p(X)} >= 1");
    }
    pushLiteral(std::move(aggregate_));
}

void TreeBuilder::pushHeadAtom(Location /*place*/) {
    rule_.head.push_back(popAtom());
}

void TreeBuilder::setPenalty(Location /*place*/) {
    Term level = pop();
    rule_.penalty = {pop(), std::move(level)};
}

void TreeBuilder::closeRule(Location place) {
    rule_.body = cutTail(literals_, 0);
    rule_.location = since(place);
    rule_.statesFacts = rule_.head.size() == 1 && rule_.body.empty();
    program_.rules.push_back(std::exchange(rule_, {}));
}

void TreeBuilder::defineMaxInt(Location /*place*/) {
    program_.maxIntDirectives.push_back(pop());
}

void TreeBuilder::defineConstant(Location /*place*/, bool overrides) {
    Term value = pop();
    const Term name = pop();
    program_.constants.push_back({name.symbol, std::move(value), name.location, overrides});
}

void TreeBuilder::openFact(Location name) {
    factName_ = name;
    factArguments_.clear();
}

void TreeBuilder::addFactNumber(Location place) {
    factArguments_.push_back(number(place));
}

void TreeBuilder::addFactConstant(Location place) {
    factArguments_.push_back(program_.symbols.constant(text(place)));
}

void TreeBuilder::addFactString(Location place) {
    factArguments_.push_back(string(place));
}

void TreeBuilder::closeFact(Location /*place*/) {
    const Signature signature{text(factName_), size32(factArguments_), false};
    if (!lastFactPredicate_ || program_.predicates[*lastFactPredicate_].predicate.signature() != signature) {
        lastFactPredicate_ = program_.predicates.intern(signature, since(factName_));
    }
    PredicateEntry& entry = program_.predicates[*lastFactPredicate_];
    ++entry.factCount;
    entry.factArguments.insert(entry.factArguments.end(), factArguments_.begin(), factArguments_.end());
}

} // namespace dlpa::grounder

#include "tests/oracle/vocabulary.hpp"

#include "tests/oracle/random_parts.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dlpa::oracle {

Vocabulary::Vocabulary(Random& random, Program& program) : random_{random}, program_{program} {
    const int lowest = random.oneOf({0, 1, 1});
    integers_ = {lowest, lowest + 1, lowest + 2};
    mixedValues_ = {lowest + 1, lowest + 2, randomSymbol(random), randomSymbol(random)};
    if (random.percent(35)) {
        integers_.emplace_back(lowest + random.between(3, 6));
    }
    if (random.percent(45)) {
        program.maxInteger = random.percent(3) ? 0 : random.oneOf({1, 2, 3, 3, 4, 4, 5, 6});
    }
    if (random.percent(20)) {
        program.namedConstants.push_back(valueTerm(random.pick(integers_), "k"));
    }
    if (random.percent(10)) {
        program.namedConstants.push_back(valueTerm(random.pick(mixedValues_), "special"));
    }
}

Term Vocabulary::spell(Integer integer) {
    return integer == program_.maxInteger && random_.percent(40) ? valueTerm(integer, "#maxint") : spellValue(integer);
}

Term Vocabulary::spellValue(const Value& value) {
    const auto named = std::ranges::find(program_.namedConstants, value, &Term::value);
    return named != program_.namedConstants.end() && random_.percent(50) ? *named : valueTerm(value);
}

Term Vocabulary::randomValue(Type type) {
    const Value& value = random_.pick(type == Type::Number ? integers_ : mixedValues_);
    return std::holds_alternative<Integer>(value) ? spell(std::get<Integer>(value)) : spellValue(value);
}

std::vector<Type> Vocabulary::randomColumns(int arity) {
    std::vector<Type> columns;
    for (; arity > 0; --arity) {
        columns.push_back(random_.percent(70) ? Type::Number : Type::Any);
    }
    return columns;
}

Signature Vocabulary::addPredicate(std::vector<Type> columns, bool deterministic) {
    constexpr std::array names{"d", "e", "f", "p", "q", "r", "s", "t", "u", "w", "g", "h", "in", "out", "m", "n"};
    program_.predicates.push_back({names.at(usedNames_++)});
    return {program_.predicates.size() - 1, std::move(columns), deterministic};
}

Signature Vocabulary::addOpposite(const Signature& signature, bool deterministic) {
    const std::string_view name = program_.predicates[signature.predicate].name;
    if (std::ranges::count(program_.predicates, name, &Predicate::name) > 1) {
        return addPredicate(signature.columns, deterministic);
    }
    program_.predicates.push_back({name, true});
    return {program_.predicates.size() - 1, signature.columns, deterministic};
}

} // namespace dlpa::oracle

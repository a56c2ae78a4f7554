// Spells a syntax tree in gringo's syntax. Whatever must not change the meaning is left to chance.

#include "tests/oracle/core2_printer.hpp"

#include <algorithm>
#include <span>

namespace dlpa::oracle::core2 {
namespace {

using Texts = std::vector<std::string>;

std::string join(const Texts& texts, std::string_view separator) {
    std::string joined;
    std::string_view before;
    for (const std::string& text : texts) {
        joined.append(std::exchange(before, separator)).append(text);
    }
    return joined;
}

/// Leaves out the sign if nothing follows it.
std::string attach(const std::string& left, std::string_view sign, const std::string& right) {
    return right.empty() ? left : join({left, right}, sign);
}

std::string printTuple(const Tuple& tuple) {
    Texts terms(tuple.size());
    std::ranges::transform(tuple, terms.begin(), printTerm);
    return join(terms, ",");
}

std::string nameOf(Sign sign) {
    constexpr std::array names{"", "not ", "not not "};
    return names.at(static_cast<std::size_t>(sign));
}

std::string nameOf(Function function) {
    constexpr std::array names{"#count", "#sum", "#sum+", "#times", "#min", "#max", "#avg", "#any"};
    return names.at(static_cast<std::size_t>(function));
}

std::string nameOf(Relation relation) {
    constexpr std::array names{"<", "<=", "=", ">=", ">", "!="};
    return names.at(static_cast<std::size_t>(relation));
}

Relation mirrored(Relation relation) {
    switch (relation) {
    case Relation::Less: return Relation::Greater;
    case Relation::LessOrEqual: return Relation::GreaterOrEqual;
    case Relation::GreaterOrEqual: return Relation::LessOrEqual;
    case Relation::Greater: return Relation::Less;
    default: return relation;
    }
}

bool hasOnlyPlainLiterals(const Body& body) {
    return body.aggregates.empty() &&
           std::ranges::all_of(body.literals, [](const Conditional& literal) { return literal.condition.empty(); });
}

class Printer {
public:
    Printer(const Program& program, Random& random) : program_{program}, random_{random} {}

    std::string print() && {
        addEach(program_.rules);
        addEach(program_.assignments);
        addEach(program_.shownTerms);
        addWeakConstraints();
        addShownSignatures();
        return "% dialect: core2\n" + join(random_.shuffled(std::move(statements_)), "\n") + '\n';
    }

private:
    [[nodiscard]] std::string spell(const Literal& literal) const {
        if (const auto* atom = std::get_if<AtomIndex>(&literal.atom)) {
            return nameOf(literal.sign) + printAtom(program_.atoms[*atom]);
        }
        return nameOf(literal.sign) + (std::get<bool>(literal.atom) ? "#true" : "#false");
    }

    [[nodiscard]] std::string spell(std::span<const Literal> condition) const {
        Texts literals;
        for (const Literal& literal : condition) {
            literals.push_back(spell(literal));
        }
        return join(literals, ", ");
    }

    [[nodiscard]] std::string spell(const Conditional& conditional) const {
        return attach(spell(conditional.literal), " : ", spell(conditional.condition));
    }

    [[nodiscard]] std::string spell(const Element& element, const Aggregate& aggregate) const {
        if (!aggregate.hasLeadingLiterals) {
            return attach(printTuple(element.tuple), " : ", spell(element.condition));
        }
        const std::string conditional =
            attach(spell(element.condition.front()), " : ", spell(std::span{element.condition}.subspan(1)));
        return aggregate.inBraces ? conditional : printTuple(element.tuple) + " : " + conditional;
    }

    /// A bare bound means `<=`.
    std::string spellGuardSign(Relation relation) {
        return relation == Relation::LessOrEqual && random_.percent(50) ? " " : ' ' + nameOf(relation) + ' ';
    }

    std::string spell(const Aggregate& aggregate) {
        Texts elements;
        for (const Element& element : aggregate.elements) {
            elements.push_back(spell(element, aggregate));
        }
        std::string text = (aggregate.inBraces ? "" : nameOf(aggregate.function)) + '{' + join(elements, "; ") + '}';
        bool onTheLeft = random_.percent(aggregate.guards.size() == 1 ? 35 : 85);
        for (const auto& [relation, bound] : aggregate.guards) {
            text = onTheLeft ? join({printTerm(bound), text}, spellGuardSign(mirrored(relation)))
                             : join({text, printTerm(bound)}, spellGuardSign(relation));
            onTheLeft = !onTheLeft;
        }
        return text;
    }

    std::string spell(const Disjunction& disjunction) {
        Texts disjuncts;
        for (const Conditional& disjunct : disjunction) {
            disjuncts.push_back(spell(disjunct));
        }
        return join(disjuncts, random_.oneOf({" | ", "; "}));
    }

    std::string spell(const Body& body) {
        Texts literals;
        bool needsSemicolons = false; // A comma would continue a condition.
        for (const Conditional& literal : body.literals) {
            literals.push_back(spell(literal));
            needsSemicolons = needsSemicolons || !literal.condition.empty();
        }
        for (const auto& [sign, aggregate] : body.aggregates) {
            literals.push_back(nameOf(sign) + spell(aggregate));
        }
        const std::string_view separator = needsSemicolons || random_.percent(10) ? "; " : ", ";
        return join(random_.shuffled(std::move(literals)), separator);
    }

    std::string spell(const Rule& rule) {
        const std::string head = std::visit([this](const auto& part) { return this->spell(part); }, rule.head);
        return attach(head, head.empty() ? ":- " : " :- ", spell(rule.body)) + '.';
    }

    std::string spell(const Assignment& assignment) {
        const std::string aggregate = spell(assignment.aggregate);
        const std::string equation = random_.percent(70) ? "X = " + aggregate : aggregate + " = X";
        return std::string{assignment.name} + "(X) :- " + attach(equation, ", ", spell(assignment.condition)) + '.';
    }

    std::string spell(const ShownTerm& shown) {
        return "#show " + attach(printTerm(shown.term), " : ", spell(shown.body)) + '.';
    }

    std::string spell(const Penalty& penalty) {
        const std::string level = penalty.level == 0 && random_.percent(60) ? "" : std::to_string(penalty.level);
        return attach(attach(printTerm(penalty.weight), "@", level), ",", printTuple(penalty.terms));
    }

    template <class Statement> void addEach(const std::vector<Statement>& statements) {
        for (const Statement& statement : statements) {
            statements_.push_back(spell(statement));
        }
    }

    void addWeakConstraints() {
        Texts minimized;
        Texts maximized;
        for (auto [penalty, body] : program_.weakConstraints) {
            const std::string condition = spell(body);
            if (!hasOnlyPlainLiterals(body) || random_.percent(45)) {
                statements_.push_back(":~ " + condition + ". [" + spell(penalty) + ']');
                continue;
            }
            const bool maximizes = isNumber(penalty.weight) && random_.percent(40);
            if (maximizes) {
                penalty.weight = number(-penalty.weight.second);
            }
            // Between the braces a semicolon would start the next element.
            std::string element = attach(spell(penalty), " : ", condition);
            std::ranges::replace(element, ';', ',');
            (maximizes ? maximized : minimized).push_back(std::move(element));
        }
        addOptimization("#minimize", minimized);
        addOptimization("#maximize", maximized);
    }

    void addOptimization(const std::string& keyword, const Texts& elements) {
        if (!elements.empty()) {
            statements_.push_back(keyword + '{' + join(elements, "; ") + "}.");
        }
    }

    void addShownSignatures() {
        if (!program_.shownSignatures) {
            return;
        }
        if (program_.shownSignatures->empty()) {
            statements_.emplace_back("#show.");
        }
        for (const Atom& atom : *program_.shownSignatures) {
            statements_.push_back("#show " + std::string{atom.name} + (atom.argument ? "/1." : "/0."));
        }
    }

    const Program& program_;
    Random& random_;
    Texts statements_;
};

} // namespace

std::string printProgram(const Program& program, Random& random) {
    return Printer{program, random}.print();
}

std::string printTerm(const Term& term) {
    switch (term.first) {
    case TermKind::Infimum: return "#inf";
    case TermKind::Number: return std::to_string(term.second);
    case TermKind::Symbol: return symbolTexts.at(static_cast<std::size_t>(term.second));
    case TermKind::Supremum: break;
    }
    return "#sup";
}

std::string printAtom(const Atom& atom) {
    const std::string name{atom.name};
    return atom.argument ? name + '(' + printTerm(*atom.argument) + ')' : name;
}

} // namespace dlpa::oracle::core2

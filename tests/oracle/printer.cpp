// Spells a syntax tree in classic DLV's syntax. Whatever must not change the meaning is left to chance.

#include "tests/oracle/printer.hpp"

#include <array>
#include <utility>

namespace dlpa::oracle {
namespace {

std::string printValue(const Value& value) {
    if (const auto* symbol = std::get_if<Symbol>(&value)) {
        const std::string text{symbol->text};
        return symbol->quoted ? '"' + text + '"' : text;
    }
    return std::to_string(std::get<Integer>(value));
}

std::string variableName(Variable variable) {
    const bool local = variable >= firstLocalVariable;
    const std::string_view letters = local ? "ABCDEF" : "XYZUVW";
    const std::size_t index = local ? variable - firstLocalVariable : variable;
    const std::string letter(1, letters[index % letters.size()]);
    return index < letters.size() ? letter : letter + std::to_string(index / letters.size());
}

std::string_view nameOf(Operation operation) {
    constexpr std::array names{"+", "-", "*", "/", "#mod", "#absdiff", "#succ", "#prec", "#int", "#int"};
    return names.at(static_cast<std::size_t>(operation));
}

std::string_view nameOf(Function function) {
    constexpr std::array names{"#count", "#sum", "#times", "#min", "#max"};
    return names.at(static_cast<std::size_t>(function));
}

class Printer {
public:
    Printer(const Program& program, Random& random)
        : program_{program}, random_{random}, blank_{random.percent(75) ? " " : ""} {}

    std::string print() && {
        writeDirectives();
        for (const RangeFact& range : program_.ranges) {
            write(range);
            endStatement();
        }
        for (const Rule* rule : inRandomOrder(program_.rules)) {
            write(*rule);
            endStatement();
        }
        return std::move(text_);
    }

private:
    template <class Item> std::vector<const Item*> inRandomOrder(const std::vector<Item>& items) {
        std::vector<const Item*> pointers;
        pointers.reserve(items.size());
        for (const Item& item : items) {
            pointers.push_back(&item);
        }
        return random_.shuffled(std::move(pointers));
    }

    void writeDirectives() {
        if (random_.percent(3)) {
            text_ += "%****** a banner, not a block comment\n";
        }
        if (program_.maxInteger) {
            text_ += "#maxint";
            writeInfix("=");
            text_ += std::to_string(*program_.maxInteger) + ".\n";
        }
        for (const Term& constant : program_.namedConstants) {
            text_.append("#const ").append(constant.alias);
            writeInfix("=");
            text_ += printValue(constant.value) + ".\n";
        }
    }

    void endStatement() {
        text_ += random_.percent(95) ? "\n" : random_.oneOf({" ", "\n\n", "%\n", " % a :- \"b.\n", "\t% :- not a.\n"});
    }

    void writeInfix(std::string_view sign) { text_.append(blank_).append(sign).append(blank_); }

    std::string_view spell(Relation relation) {
        switch (relation) {
        case Relation::Less: return "<";
        case Relation::LessOrEqual: return "<=";
        case Relation::Equal: return random_.percent(85) ? "=" : "==";
        case Relation::GreaterOrEqual: return ">=";
        case Relation::Greater: return ">";
        case Relation::Unequal: break;
        }
        return random_.percent(70) ? "!=" : "<>";
    }

    void write(const Term& term) {
        if (!term.alias.empty()) {
            text_ += term.alias;
        } else {
            text_ += term.variable ? variableName(*term.variable) : printValue(term.value);
        }
    }

    void write(const std::optional<Term>& term) {
        if (term) {
            write(*term);
        }
    }

    void writeTerms(const std::vector<Term>& terms) {
        std::string_view separator;
        for (const Term& term : terms) {
            text_ += std::exchange(separator, ",");
            write(term);
        }
    }

    void writePrefix(std::string_view name, const std::vector<Term>& arguments) {
        text_ += name;
        if (!arguments.empty()) {
            text_ += '(';
            writeTerms(arguments);
            text_ += ')';
        }
    }

    void write(const Atom& atom) {
        const Predicate& predicate = program_.predicates[atom.predicate];
        if (predicate.stronglyNegated) {
            text_ += random_.percent(80) ? '-' : '~';
        }
        writePrefix(predicate.name, atom.arguments);
    }

    void write(const Comparison& comparison) {
        const std::string_view sign = spell(comparison.relation);
        if (random_.percent(10)) {
            writePrefix(sign, {comparison.left, comparison.right});
            return;
        }
        write(comparison.left);
        writeInfix(sign);
        write(comparison.right);
    }

    void write(const Arithmetic& arithmetic) {
        const std::string_view name = nameOf(arithmetic.operation);
        if (name.starts_with('#') || random_.percent(25)) {
            writePrefix(name, arithmetic.arguments);
            return;
        }
        write(arithmetic.arguments[2]);
        writeInfix(spell(Relation::Equal));
        write(arithmetic.arguments[0]);
        writeInfix(name);
        write(arithmetic.arguments[1]);
    }

    void write(const Set& set) {
        text_ += '{';
        std::string_view separator;
        for (const Element* element : inRandomOrder(set.elements)) {
            text_.append(std::exchange(separator, ", ")).append(set.symbolic ? "" : "<");
            writeTerms(element->tuple);
            text_ += " : "; // Without the blank, `X:-p(X)` would read as a rule.
            writeConjunction(element->conditions);
            text_ += set.symbolic ? "" : ">";
        }
        text_ += '}';
    }

    void write(const Aggregate& aggregate) {
        if (aggregate.left) {
            write(aggregate.left->bound);
            writeInfix(spell(aggregate.left->relation));
        }
        text_ += nameOf(aggregate.function);
        write(aggregate.set);
        if (aggregate.right) {
            writeInfix(spell(aggregate.right->relation));
            write(aggregate.right->bound);
        }
    }

    void writeConjunction(const std::vector<Literal>& literals) {
        std::string_view separator;
        for (const Literal* literal : inRandomOrder(literals)) {
            text_ += std::exchange(separator, blank_.empty() ? "," : ", ");
            if (literal->negated) {
                text_ += random_.percent(92) ? "not " : "non ";
            }
            std::visit([this](const auto& atom) { write(atom); }, literal->atom);
        }
    }

    void write(const Penalty& penalty) {
        if (penalty.weight || penalty.level) {
            text_.append(blank_).append("[");
            write(penalty.weight);
            text_ += ':';
            write(penalty.level);
            text_ += ']';
        }
    }

    void write(const Rule& rule) {
        const std::string_view disjunction = random_.oneOf({" v ", " v ", " v ", " | ", "|", " ; ", ";"});
        std::string_view separator;
        for (const Atom& atom : rule.head) {
            text_ += std::exchange(separator, disjunction);
            write(atom);
        }
        if (!rule.body.empty()) {
            text_.append(rule.head.empty() ? "" : blank_).append(rule.penalty ? ":~" : ":-").append(blank_);
            writeConjunction(rule.body);
        }
        text_ += '.';
        if (rule.penalty) {
            write(*rule.penalty);
        }
    }

    void write(const RangeFact& range) {
        write(Atom{range.predicate, {}});
        text_ += '(';
        write(range.first);
        text_ += "..";
        write(range.last);
        text_ += ").";
    }

    const Program& program_;
    Random& random_;
    std::string_view blank_; ///< What stands around infix signs.
    std::string text_;
};

} // namespace

std::string printProgram(const Program& program, Random& random) {
    return Printer{program, random}.print();
}

std::string printAtom(const Predicate& predicate, const Tuple& arguments) {
    std::string text = predicate.stronglyNegated ? "-" : "";
    text += predicate.name;
    char separator = '(';
    for (const Value& argument : arguments) {
        text += std::exchange(separator, ',');
        text += printValue(argument);
    }
    return arguments.empty() ? text : text + ')';
}

} // namespace dlpa::oracle

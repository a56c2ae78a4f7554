#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/traversal.hpp"

#include <fmt/core.h>

#include <map>

namespace dlpa::grounder {
namespace {

class ConstantSubstitution {
public:
    explicit ConstantSubstitution(Program& program) : program_{program} {}

    void run() {
        collectDefinitions();
        settleMaxInt();
        for (Rule& rule : program_.rules) {
            forEachTerm(rule, [&](Term& term) { substitute(term); });
        }
        if (definitions_.empty()) {
            return;
        }
        for (const PredicateId predicate : program_.predicates.ids()) {
            for (Symbol& argument : program_.predicates[predicate].factArguments) {
                argument = valueInFact(argument);
            }
        }
    }

private:
    static constexpr std::size_t longestChain = 100;

    struct Definition {
        const ConstantDefinition* written;
        std::optional<Symbol> value;
        bool inProgress = false;
    };

    void collectDefinitions() {
        for (const Precedence precedence : {Precedence::CommandLine, Precedence::Override, Precedence::Default}) {
            for (const ConstantDefinition& constant : program_.constants) {
                if (constant.precedence != precedence) {
                    continue;
                }
                const auto [entry, isNew] = definitions_.insert({constant.name, {&constant, {}}});
                if (!isNew && entry->second.written->precedence == precedence) {
                    throw program_.files.error({constant.location,
                                                fmt::format("the constant {} is defined twice", nameOf(constant)),
                                                "remove one of the definitions"});
                }
            }
        }
    }

    void settleMaxInt() {
        const bool fromCommandLine = program_.maxInt.has_value();
        for (const Term& directive : program_.maxIntDirectives) {
            const Symbol value = evaluate(directive);
            if (!program_.symbols.isInteger(value) || program_.symbols.value(value) < 0) {
                throw program_.files.error(
                    {directive.location, "#maxint must be an integer, 0 or greater", "write, say, #maxint = 100."});
            }
            const Integer bound = program_.symbols.value(value);
            if (!fromCommandLine && program_.maxInt.value_or(bound) != bound) {
                throw program_.files.error({directive.location,
                                            fmt::format("#maxint is already set to {}", *program_.maxInt),
                                            "remove one of the two directives"});
            }
            program_.maxInt = program_.maxInt.value_or(bound);
        }
    }

    [[nodiscard]] std::string nameOf(const ConstantDefinition& constant) const {
        return printable(program_.symbols.text(constant.name));
    }

    Symbol valueOf(Symbol symbol) {
        const auto entry = symbol.isSmall() ? definitions_.end() : definitions_.find(symbol);
        if (entry == definitions_.end()) {
            return symbol;
        }
        Definition& definition = entry->second;
        if (!definition.value) {
            const ConstantDefinition& written = *definition.written;
            if (std::exchange(definition.inProgress, true) || ++chain_ > longestChain) {
                throw program_.files.error(
                    {written.location,
                     fmt::format("the constant {} is defined by itself, or through more than {} others",
                                 nameOf(written), longestChain),
                     "give it a value"});
            }
            definition.value = evaluate(written.value);
            --chain_;
        }
        return *definition.value;
    }

    /// The function terms of plain facts are only a few levels deep.
    Symbol valueInFact(Symbol symbol) {
        SymbolTable& symbols = program_.symbols;
        if (symbols.kind(symbol) != SymbolKind::Function) {
            return valueOf(symbol);
        }
        std::vector<Symbol> arguments(symbols.arguments(symbol).begin(), symbols.arguments(symbol).end());
        forEachOf(arguments, [&](Symbol& argument) { argument = valueInFact(argument); });
        return symbols.function(symbols.name(symbol), arguments);
    }

    Symbol evaluate(Term term) {
        // Other constants are evaluated from here, not from deep within the term, so that the depths do not add up.
        std::vector<Symbol> mentioned;
        forEachSubterm(term, [&](const Term& part) {
            if (part.kind == TermKind::Value) {
                mentioned.push_back(part.symbol);
            }
        });
        forEachOf(mentioned, [&](Symbol symbol) { valueOf(symbol); });
        substitute(term);
        bool ground = true;
        forEachSubterm(term, [&](const Term& part) {
            ground &= !part.isVariable() && part.kind != TermKind::Interval && part.kind != TermKind::Pool;
        });
        const auto value = ground ? Evaluator{program_.symbols, {}, program_.warnings}.value(term, {}) : std::nullopt;
        if (!value) {
            throw program_.files.error({term.location, "this term does not have one fixed value",
                                        "use a number, a constant, a string or arithmetic on numbers"});
        }
        return *value;
    }

    void substitute(Term& whole) {
        forEachSubterm(whole, [&](Term& term) {
            if (term.kind == TermKind::Value) {
                term.symbol = valueOf(term.symbol);
            } else if (term.kind == TermKind::MaxInt) {
                if (!program_.maxInt) {
                    throw program_.files.error({term.location, "this needs a greatest integer, and none is set",
                                                "add a line such as #maxint = 100. or pass -N 100"});
                }
                term = Term::value(program_.symbols.integer(*program_.maxInt), term.location);
            }
        });
    }

    Program& program_;
    std::map<Symbol, Definition> definitions_;
    std::size_t chain_ = 0;
};

} // namespace

void substituteConstants(Program& program) {
    ConstantSubstitution{program}.run();
}

} // namespace dlpa::grounder

#include "common/base/formatted.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/traversal.hpp"

namespace dlpa::grounder {
namespace {

class ConstantSubstitution {
public:
    ConstantSubstitution(Program& program, const Parameters& parameters) : program_{program}, parameters_{parameters} {}

    void run() {
        collectDefinitions();
        settleMaxInt();
        for (Rule& rule : program_.rules) {
            forEachTerm(rule, [&](Term& term) { substitute(term); });
        }
        if (definitions_.empty() && parameters_.empty()) {
            return;
        }
        for (const PredicateId predicate : program_.predicates.ids()) {
            substituteInFacts(program_.predicates[predicate]);
        }
    }

    std::optional<Symbol> lookUp(std::string_view name) {
        collectDefinitions();
        const auto found = std::ranges::find(definitions_, name,
                                             [&](const auto& entry) { return program_.symbols.text(entry.first); });
        return found == definitions_.end() ? std::nullopt : valueOf(found->first);
    }

private:
    static constexpr std::size_t longestChain = 100;

    struct Definition {
        const ConstantDefinition* written;
        std::optional<Symbol> value; ///< none where its arithmetic is undefined
        bool inProgress = false;
        bool isEvaluated = false;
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
                                                formatted("the constant {} is defined twice", nameOf(constant)),
                                                "remove one of the definitions"});
                }
            }
        }
    }

    void settleMaxInt() {
        const bool fromCommandLine = program_.maxInt.has_value();
        for (const Term& directive : program_.maxIntDirectives) {
            const Symbol value = evaluate(directive).value_or(Symbol::infimum());
            if (!program_.symbols.isInteger(value) || program_.symbols.value(value) < 0) {
                throw program_.files.error(
                    {directive.location, "#maxint must be an integer, 0 or greater", "write, say, #maxint = 100."});
            }
            const Integer bound = program_.symbols.value(value);
            if (!fromCommandLine && program_.maxInt.value_or(bound) != bound) {
                throw program_.files.error({directive.location,
                                            formatted("#maxint is already set to {}", *program_.maxInt),
                                            "remove one of the two directives"});
            }
            program_.maxInt = program_.maxInt.value_or(bound);
        }
    }

    [[nodiscard]] std::string nameOf(const ConstantDefinition& constant) const {
        return printable(program_.symbols.text(constant.name));
    }

    std::optional<Symbol> valueOf(Symbol symbol) {
        const auto entry = symbol.isSmall() ? definitions_.end() : definitions_.find(symbol);
        // As in gringo, constants go first: one hides a parameter of its name, and its value can mention another.
        if (entry == definitions_.end()) {
            const auto parameter = parameters_.find(symbol);
            return parameter == parameters_.end() ? symbol : parameter->second;
        }
        Definition& definition = entry->second;
        if (!definition.isEvaluated) {
            const ConstantDefinition& written = *definition.written;
            if (std::exchange(definition.inProgress, true) || ++chain_ > longestChain) {
                throw program_.files.error(
                    {written.location,
                     formatted("the constant {} is defined by itself, or through more than {} others", nameOf(written),
                               longestChain),
                     "give it a value"});
            }
            definition.value = evaluate(written.value);
            definition.isEvaluated = true;
            --chain_;
        }
        return definition.value;
    }

    /// The function terms of plain facts are only a few levels deep.
    std::optional<Symbol> valueInFact(Symbol symbol) {
        SymbolTable& symbols = program_.symbols;
        if (symbols.kind(symbol) != SymbolKind::Function) {
            return valueOf(symbol);
        }
        std::vector<Symbol> arguments(symbols.arguments(symbol).begin(), symbols.arguments(symbol).end());
        return substituteIn(arguments) ? std::optional{symbols.function(symbols.name(symbol), arguments)}
                                       : std::nullopt;
    }

    /// Returns whether all are defined.
    bool substituteIn(std::span<Symbol> arguments) {
        return std::ranges::all_of(arguments, [&](Symbol& argument) {
            const std::optional<Symbol> value = valueInFact(argument);
            argument = value.value_or(argument);
            return value.has_value();
        });
    }

    void substituteInFacts(PredicateEntry& entry) {
        const std::size_t arity = entry.predicate.arity;
        std::size_t kept = 0;
        for (std::size_t fact = 0; fact < entry.factCount; ++fact) {
            if (const auto arguments = std::span{entry.factArguments}.subspan(fact * arity, arity);
                substituteIn(arguments)) {
                std::ranges::copy(arguments, std::span{entry.factArguments}.subspan(kept++ * arity).begin());
            }
        }
        entry.factCount = kept;
        entry.factArguments.resize(kept * arity);
    }

    std::optional<Symbol> evaluate(Term term) {
        // Other constants are evaluated from here, not from deep within the term, so that the depths do not add up.
        std::vector<Symbol> mentioned;
        forEachSubterm(term, [&](const Term& part) {
            if (isValue(part)) {
                mentioned.push_back(part.symbol);
            }
        });
        forEachOf(mentioned, [&](Symbol symbol) { valueOf(symbol); });
        substitute(term);
        bool ground = true;
        forEachSubterm(term, [&](const Term& part) {
            ground &= !part.isVariable() && part.kind != TermKind::Interval && part.kind != TermKind::Pool;
        });
        if (!ground) {
            throw notFixed(term);
        }
        const Evaluator evaluator{program_.symbols, {}, program_.warnings, program_.calls};
        return makeCalls(term, evaluator) ? evaluator.value(term, {}) : std::nullopt;
    }

    /// Puts its one result in the place of each call. False if one has none.
    bool makeCalls(Term& whole, const Evaluator& evaluator) const {
        bool isDefined = true;
        forEachSubterm(whole, [&](Term& term) {
            if (isDefined && term.kind == TermKind::Call) {
                const std::span<const Symbol> results = evaluator.results(term, term.operands, {});
                if (results.size() > 1) {
                    throw notFixed(term);
                }
                isDefined = !results.empty();
                term = Term::value(isDefined ? results.front() : Symbol{}, term.location);
            }
        });
        return isDefined;
    }

    [[nodiscard]] SourceFailure notFixed(const Term& term) const {
        return program_.files.error({term.location, "this term does not have one fixed value",
                                     "use a number, a constant, a string or arithmetic on numbers"});
    }

    void substitute(Term& whole) {
        forEachSubterm(whole, [&](Term& term) {
            if (isValue(term)) {
                const std::optional<Symbol> value = valueOf(term.symbol);
                const Term name = Term::value(value.value_or(term.symbol), term.location);
                // Arithmetic on the name is as undefined as its definition.
                term = value ? name : Term::arithmetic(Operator::Complement, {name}, term.location);
            } else if (term.kind == TermKind::MaxInt) {
                if (!program_.maxInt) {
                    throw program_.files.error({term.location, "this needs a greatest integer, and none is set",
                                                "add a line such as #maxint = 100. or pass -N 100"});
                }
                term = Term::value(program_.symbols.integer(*program_.maxInt), term.location);
            }
        });
    }

    /// `n()` is the constant n.
    [[nodiscard]] bool isValue(const Term& term) const {
        return term.kind == TermKind::Value || (term.kind == TermKind::Function && term.operands.empty() &&
                                                !program_.symbols.text(term.symbol).empty());
    }

    Program& program_;
    const Parameters& parameters_;
    std::map<Symbol, Definition> definitions_;
    std::size_t chain_ = 0;
};

} // namespace

void substituteConstants(Program& program, const Parameters& parameters) {
    ConstantSubstitution{program, parameters}.run();
}

std::optional<Symbol> valueOfConstant(Program& program, std::string_view name) {
    const Parameters none;
    return ConstantSubstitution{program, none}.lookUp(name);
}

} // namespace dlpa::grounder

#include "solver/translate/completion.hpp"

#include "solver/aggregates/encoder.hpp"
#include "solver/translate/equivalences.hpp"

namespace dlpa::solver {
namespace {

class Completion {
public:
    Completion(Rules& rules, AtomLiterals& literals, Circuit& circuit)
        : program_{rules.program()}, rules_{rules}, literals_{literals}, circuit_{circuit}, engine_{circuit.engine()},
          aggregates_{circuit, program_.symbols()}, encoded_{rules.increment().firstAtom.index() - 1},
          definitions_{rules.increment().firstAtom, program_.atomLimit(), {}} {}

    void run() {
        mergeEquivalents(rules_, literals_);
        orderGuessesBySet();
        rules_.forEach([&](const GroundRule& rule) { addRule(rule); });
        encodeAggregatesUpTo(AtomId{program_.atomLimit() - 1});
        aggregates_.finish();
    }

private:
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    struct Support {
        Literal literal;
        std::uint32_t previous; ///< of the same atom
        bool forces;            ///< false for a choice
    };
    /// The supports of an atom that has more rules to come.
    struct Definition {
        std::uint32_t count = 0;
        std::uint32_t latest = none;
    };

    /// Decisions start in the order of the variables. Meeting one exact demand after another, as a greedy algorithm
    /// would, runs into the fewest conflicts.
    void orderGuessesBySet() {
        const Increment& increment = rules_.increment();
        IdWindow<SetId, bool> isExact{increment.firstSet, program_.setCount(), false};
        for (const AtomId atom : increment.atoms(program_)) {
            if (const Aggregate* aggregate = program_.aggregate(atom);
                aggregate != nullptr && aggregate->lower == aggregate->upper) {
                isExact.set(aggregate->set, true);
            }
        }
        for (const bool exact : {true, false}) {
            for (const SetId set : IdRange<SetId>{increment.firstSet.index(), program_.setCount()}) {
                for (const Element& element : isExact[set] == exact ? program_.set(set) : std::span<const Element>{}) {
                    if (rules_.isGuessed(element.literal.id())) {
                        literals_(element.literal);
                    }
                }
            }
        }
    }

    /// As late as possible, when the rules for the elements have given them literals.
    void encodeAggregatesUpTo(AtomId last) {
        for (; encoded_ < last;) {
            encoded_ = AtomId{encoded_.index() + 1};
            if (const Aggregate* aggregate = program_.aggregate(encoded_)) {
                literals_.define(encoded_,
                                 aggregates_.encode(*aggregate, program_.set(aggregate->set), std::ref(literals_)));
            }
        }
    }

    void addRule(const GroundRule& rule) {
        body_.clear();
        for (const GroundLiteral literal : rule.body) {
            if (literal.id() > encoded_ && program_.aggregate(literal.id()) != nullptr) {
                encodeAggregatesUpTo(literal.id());
            }
            body_.push_back(literals_(literal));
        }
        if (rule.isConstraint()) {
            for (Literal& literal : body_) {
                literal = ~literal;
            }
            engine_.addClause(body_);
        } else if (rule.kind == HeadKind::Choice) {
            const Literal body = rule.head.empty() ? trueLiteral : circuit_.conjunction(body_);
            for (const AtomId atom : rule.head) {
                addSupport(atom, body, false);
            }
        } else if (rule.head.size() == 1) {
            addShifted(rule.head.front(), body_);
        } else {
            addDisjunction(rule);
        }
    }

    void addDisjunction(const GroundRule& rule) {
        assert(rule.kind == HeadKind::Disjunction && rule.head.size() >= 2);
        const Literal body = circuit_.conjunction(body_);
        head_.clear();
        for (const AtomId atom : rule.head) {
            head_.push_back(literals_(GroundLiteral{atom}));
        }
        const std::vector<Literal> alone =
            head_.size() > longestShortHead ? noneOfTheOthers(head_, circuit_) : std::vector<Literal>{};
        for (std::size_t position = 0; position < head_.size(); ++position) {
            body_.assign(1, body);
            if (alone.empty()) {
                std::ranges::transform(head_, std::back_inserter(body_), [](Literal other) { return ~other; });
                body_[position + 1] = trueLiteral;
            } else {
                body_.push_back(alone[position]);
            }
            addShifted(rule.head[position], body_);
        }
        head_.push_back(~body);
        engine_.addClause(head_);
    }

    void addShifted(AtomId atom, std::span<const Literal> body) {
        const std::optional<Literal> existing = literals_.existing(atom);
        if (rules_.count(atom) == 1 || existing == falseLiteral) {
            literals_.define(atom, circuit_.conjunction(body, existing));
        } else {
            addSupport(atom, circuit_.conjunction(body), true);
        }
    }

    void addSupport(AtomId atom, Literal support, bool forces) {
        Definition& definition = definitions_.at(atom);
        supports_.push_back({support, definition.latest, forces});
        definition = {definition.count + 1, size32(supports_) - 1};
        assert(definition.count <= rules_.count(atom));
        if (definition.count == rules_.count(atom)) {
            complete(atom);
        }
    }

    /// Without a choice, the atom is a gate like any other, and is shared with those that have the same supports.
    void complete(AtomId atom) {
        ways_.clear();
        bool isChosen = false;
        for (std::uint32_t next = definitions_.at(atom).latest; next != none; next = supports_[next].previous) {
            ways_.push_back(supports_[next].literal);
            isChosen = isChosen || !supports_[next].forces;
        }
        if (!isChosen) {
            literals_.define(atom, circuit_.disjunction(ways_, literals_.existing(atom)));
            return;
        }
        const Literal literal = literals_(GroundLiteral{atom});
        for (std::uint32_t next = definitions_.at(atom).latest; next != none; next = supports_[next].previous) {
            if (supports_[next].forces) {
                engine_.addClause({~supports_[next].literal, literal});
            }
        }
        ways_.push_back(~literal);
        engine_.addClause(ways_);
    }

    const GroundProgram& program_;
    Rules& rules_;
    AtomLiterals& literals_;
    Circuit& circuit_;
    Engine& engine_;
    AggregateEncoders aggregates_;
    AtomId encoded_; ///< the aggregates up to this atom have their literals
    IdWindow<AtomId, Definition> definitions_;
    std::vector<Support> supports_;

    std::vector<Literal> ways_;
    std::vector<Literal> head_;
    std::vector<Literal> body_;
};

} // namespace

void addCompletion(Rules& rules, AtomLiterals& literals, Circuit& circuit) {
    Completion{rules, literals, circuit}.run();
}

std::vector<Literal> noneOfTheOthers(std::span<const Literal> literals, Circuit& circuit) {
    std::vector<Literal> result(literals.size(), trueLiteral);
    for (std::size_t position = 1; position < literals.size(); ++position) {
        result[position] = circuit.both(result[position - 1], ~literals[position - 1]);
    }
    Literal noneLater = trueLiteral;
    for (std::size_t position = literals.size(); position-- > 1;) {
        noneLater = circuit.both(noneLater, ~literals[position]);
        result[position - 1] = circuit.both(result[position - 1], noneLater);
    }
    return result;
}

} // namespace dlpa::solver

#include "solver/translate/completion.hpp"

#include "solver/aggregates/encoder.hpp"

namespace dlpa::solver {
namespace {

/// Up to this size a head is shifted rule by rule. That is quadratic, but needs no helper variables.
constexpr std::size_t longestShortHead = 6;

class Completion {
public:
    Completion(const GroundProgram& program, AtomLiterals& literals, Circuit& circuit)
        : program_{program}, literals_{literals}, circuit_{circuit}, engine_{circuit.engine()},
          aggregates_{{circuit, program.symbols()}}, ruleCounts_(program.atomLimit(), 0) {}

    void run() {
        forEachRule([&](const GroundRule& rule) {
            for (const AtomId atom : rule.head) {
                ++ruleCounts_[atom];
            }
        });
        forEachRule([&](const GroundRule& rule) { mergeEquivalents(rule); });
        for (const AtomId atom : program_.atoms()) {
            if (ruleCounts_[atom] == 0 && program_.aggregate(atom) == nullptr) {
                literals_.merge(GroundLiteral{atom}, neverTrue);
            }
        }
        for (const AtomId atom : program_.atoms()) {
            if (const Aggregate* aggregate = program_.aggregate(atom)) {
                literals_.define(atom,
                                 aggregates_.encode(*aggregate, program_.set(aggregate->set), std::ref(literals_)));
            }
        }
        forEachRule([&](const GroundRule& rule) { addRule(rule); });
        requireSupports();
        aggregates_.finish();
    }

private:
    template <class Visit> void forEachRule(Visit visit) {
        for (std::uint32_t index = 0; index < program_.ruleCount(); ++index) {
            GroundRule rule = program_.rule(index);
            if (rule.head.size() > 1) {
                distinctHead_.assign(rule.head.begin(), rule.head.end());
                sortAndDeduplicate(distinctHead_);
                rule.head = distinctHead_;
            }
            visit(rule);
        }
    }

    /// An atom with one rule is equivalent to that rule's support.
    [[nodiscard]] bool defines(const GroundRule& rule, AtomId atom) const {
        return rule.kind == HeadKind::Disjunction && ruleCounts_[atom] == 1;
    }

    void mergeEquivalents(const GroundRule& rule) {
        if (rule.head.size() + rule.body.size() > 2) {
            return;
        }
        for (const AtomId atom : rule.head) {
            if (!defines(rule, atom)) {
                continue;
            }
            if (rule.head.size() == 2) {
                literals_.merge(GroundLiteral{rule.head[0]}, ~GroundLiteral{rule.head[1]});
            } else {
                literals_.merge(GroundLiteral{atom}, rule.body.empty() ? alwaysTrue : rule.body.front());
            }
        }
    }

    void addRule(const GroundRule& rule) {
        body_.clear();
        for (const GroundLiteral literal : rule.body) {
            body_.push_back(literals_(literal));
        }
        if (rule.isConstraint()) {
            for (Literal& literal : body_) {
                literal = ~literal;
            }
            engine_.addClause(body_);
        } else if (rule.kind == HeadKind::Choice) {
            const Literal body = circuit_.conjunction(body_);
            for (const AtomId atom : rule.head) {
                supports_.emplace_back(atom.index(), body);
            }
        } else if (rule.head.size() == 1) {
            addShifted(rule, rule.head.front(), body_);
        } else {
            addDisjunction(rule);
        }
    }

    void addDisjunction(const GroundRule& rule) {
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
            addShifted(rule, rule.head[position], body_);
        }
        head_.push_back(~body);
        engine_.addClause(head_);
    }

    void addShifted(const GroundRule& rule, AtomId atom, std::span<const Literal> body) {
        if (defines(rule, atom)) {
            const std::optional<Literal> existing = literals_.existing(atom);
            const Literal support = circuit_.conjunction(body, existing);
            if (!existing) {
                literals_.define(atom, support);
            }
        } else {
            const Literal support = circuit_.conjunction(body);
            engine_.addClause({~support, literals_(GroundLiteral{atom})});
            supports_.emplace_back(atom.index(), support);
        }
    }

    void requireSupports() {
        const auto supports = Lists<Literal>::grouped(program_.atomLimit(), supports_);
        std::vector<Literal> clause;
        for (const AtomId atom : program_.atoms()) {
            if (const auto ways = supports[atom.index()]; !ways.empty()) {
                clause.assign(ways.begin(), ways.end());
                clause.push_back(~literals_(GroundLiteral{atom}));
                engine_.addClause(clause);
            }
        }
    }

    const GroundProgram& program_;
    AtomLiterals& literals_;
    Circuit& circuit_;
    Engine& engine_;
    AggregateEncoders aggregates_;
    IdVector<AtomId, std::uint32_t> ruleCounts_;
    std::vector<std::pair<std::uint32_t, Literal>> supports_; ///< by atom, where one rule does not define it

    std::vector<AtomId> distinctHead_;
    std::vector<Literal> head_;
    std::vector<Literal> body_;
};

} // namespace

void addCompletion(const GroundProgram& program, AtomLiterals& literals, Circuit& circuit) {
    Completion{program, literals, circuit}.run();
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

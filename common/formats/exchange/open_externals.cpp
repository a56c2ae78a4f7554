#include "common/formats/exchange/open_externals.hpp"

#include <set>
#include <utility>

namespace dlpa {
namespace {

/// A conjunction is the case in which the bound is the sum of all weights, and each is 1.
struct ReducedBody {
    std::map<GroundLiteral, Integer> weights;
    Integer bound = 0;

    [[nodiscard]] Integer weightOf(GroundLiteral literal) const {
        const auto found = weights.find(literal);
        return found == weights.end() ? 0 : found->second;
    }
    /// How much weight may be missing.
    [[nodiscard]] Integer slack() const {
        Integer total = 0;
        for (const auto& [literal, weight] : weights) {
            total += weight;
        }
        return total - bound;
    }
    [[nodiscard]] bool canHold() const {
        Integer lost = 0; // to atoms that occur with both signs
        for (const auto& [literal, weight] : weights) {
            lost += literal.negative() ? std::min(weight, weightOf(~literal)) : 0;
        }
        return lost <= slack();
    }
    /// Whether clasp, as configured by default, rewrites it as conjunctions, unless its rule is a choice.
    [[nodiscard]] bool isSmallSum() const {
        constexpr Integer mostLiterals = 6; // and not 3 of 6, for which there are too many ways
        const Integer size = std::ssize(weights);
        return slack() > 0 && (bound == 1 || size < mostLiterals || (size == mostLiterals && bound != 3));
    }
    void setAllWeightsToOne(Integer newBound) {
        for (auto& [literal, weight] : weights) {
            weight = 1;
        }
        bound = newBound;
    }
    /// Gives bodies that clasp takes for the same one form.
    void normalise() {
        Integer least = bound;
        Integer greatest = 0;
        for (auto& [literal, weight] : weights) {
            weight = std::min(weight, bound);
            least = std::min(least, weight);
            greatest = std::max(greatest, weight);
        }
        if (bound <= 0) {
            *this = {};
        } else if (const Integer spare = slack(); spare >= 0 && spare < least) {
            setAllWeightsToOne(std::ssize(weights));
        } else if (least == greatest) {
            setAllWeightsToOne((bound - 1) / least + 1);
        }
    }

    friend auto operator<=>(const ReducedBody&, const ReducedBody&) = default;
};

/// Calls `use` with each least extension of `chosen` by terms that weigh `missing` or more. The heaviest come first.
template <class Use>
void forEachWay(std::span<const WeightedGroundLiteral> terms, Integer missing, std::vector<GroundLiteral>& chosen,
                Use use) {
    if (missing <= 0) {
        return use(chosen);
    }
    for (std::size_t index = 0; index < terms.size(); ++index) {
        chosen.push_back(terms[index].literal);
        forEachWay(terms.subspan(index + 1), missing - terms[index].weight, chosen, use);
        chosen.pop_back();
    }
}

/// Goes through the statements, knowing at each only what clasp knows by then.
class ClaspReading {
public:
    /// Support is counted only for the atoms that are declared external somewhere.
    ClaspReading(const GroundProgram& program, IdVector<AtomId, bool> isDeclared)
        : program_{program}, isDeclared_{std::move(isDeclared)}, atoms_(program.atomLimit()) {}

    void read(const Importer::ExternalStatement& statement) {
        const auto known = externals_.find(statement.atom);
        const bool isReleased = known != externals_.end() && known->second == ExternalValue::Released;
        if (atoms_[statement.atom].supports == 0 && !isReleased) {
            externals_[statement.atom] = statement.value;
            atoms_[statement.atom].isInUse = true;
        }
    }

    void read(const GroundRule& rule) {
        const ReducedBody body = reduced(rule.body);
        const std::optional<std::set<AtomId>> head = body.canHold() ? reducedHead(rule, body) : std::nullopt;
        if (!head) {
            return;
        }
        if (rule.kind == HeadKind::Disjunction && body.isSmallSum()) {
            return head->size() <= 1 ? readAsConjunctions({head->begin(), head->end()}, body)
                                     : postponed_.push_back(*head);
        }
        for (const auto& [literal, weight] : body.weights) {
            atoms_[literal.id()].isInUse = true;
        }
        if (rule.kind == HeadKind::Choice || !head->empty()) {
            support(*head, rule.kind, body);
        } else {
            forbid(body);
        }
    }

    std::map<AtomId, ExternalValue> result() && {
        for (const std::set<AtomId>& head : postponed_) {
            if (std::ranges::none_of(head, [&](AtomId atom) { return atoms_[atom].value == Value::Fact; })) {
                std::ranges::for_each(
                    head, [&](AtomId atom) { atoms_[atom].supports += atoms_[atom].value == Value::False ? 0 : 1; });
            }
        }
        std::erase_if(externals_, [&](const auto& external) { return atoms_[external.first].supports > 0; });
        return std::move(externals_);
    }

private:
    /// An atom that is required must be true, but still needs a rule.
    enum class Value : std::uint8_t { Open, Fact, Required, False };

    struct AtomState {
        Value value = Value::Open;
        bool isInUse = false; ///< in a body, or as an external
        std::uint32_t supports = 0;
    };
    struct BodyState {
        bool isForbidden = false;
        std::vector<AtomId> supported; ///< without those of disjunctions, which outlast their body
    };

    [[nodiscard]] std::optional<bool> truthOf(GroundLiteral literal) const {
        const Value value = atoms_[literal.id()].value;
        if (value == Value::Open || (value == Value::Required && !literal.negative())) {
            return std::nullopt;
        }
        return (value == Value::False) == literal.negative();
    }

    [[nodiscard]] ReducedBody reduced(std::span<const GroundLiteral> literals) const {
        ReducedBody body;
        const auto add = [&](GroundLiteral literal, Integer weight) {
            if (const std::optional<bool> truth = truthOf(literal)) {
                body.bound -= *truth ? weight : 0;
            } else if (weight > 0) {
                body.weights[literal] += weight;
            }
        };
        // A weight body is all of its rule's body.
        if (const Aggregate* sum = literals.size() == 1 ? program_.aggregate(literals[0].id()) : nullptr) {
            body.bound = std::max<Integer>(program_.symbols().value(sum->lower), 0);
            for (const Element& element : program_.set(sum->set)) {
                add(element.literal, program_.symbols().value(element.term));
            }
        } else {
            body.bound = std::ssize(literals);
            std::ranges::for_each(literals, [&](GroundLiteral literal) { add(literal, 1); });
        }
        body.normalise();
        return body;
    }

    /// The atoms that the rule can derive. Nothing if it holds anyway.
    [[nodiscard]] std::optional<std::set<AtomId>> reducedHead(const GroundRule& rule, const ReducedBody& body) const {
        const Integer slack = body.slack();
        std::set<AtomId> head;
        bool someHolds = false;
        for (const AtomId atom : rule.head) {
            const Value value = atoms_[atom].value;
            const bool holds = value == Value::Fact || body.weightOf(GroundLiteral{atom}) > slack;
            someHolds = someHolds || holds;
            if (!holds && value != Value::False && body.weightOf(~GroundLiteral{atom}) <= slack) {
                head.insert(atom);
            }
        }
        return someHolds && (rule.kind == HeadKind::Disjunction || head.empty()) ? std::nullopt : std::optional{head};
    }

    void readAsConjunctions(const std::vector<AtomId>& head, const ReducedBody& body) {
        std::vector<WeightedGroundLiteral> terms;
        terms.reserve(body.weights.size());
        for (const auto& [literal, weight] : body.weights) {
            terms.push_back({literal, weight});
        }
        std::ranges::stable_sort(terms, std::greater{}, &WeightedGroundLiteral::weight);
        std::vector<GroundLiteral> chosen;
        forEachWay(terms, body.bound, chosen, [&](std::span<const GroundLiteral> conjunction) {
            read(GroundRule{{}, HeadKind::Disjunction, head, conjunction});
        });
    }

    /// A fact that nothing uses yet also does away with the earlier disjunctions that it satisfies.
    void addFact(AtomId fact) {
        if (!atoms_[fact].isInUse) {
            for (const std::size_t index : disjunctionsWith_[fact]) {
                std::ranges::for_each(std::exchange(disjunctions_[index], {}),
                                      [&](AtomId atom) { --atoms_[atom].supports; });
            }
        }
        atoms_[fact].value = Value::Fact;
        ++atoms_[fact].supports;
    }

    void support(const std::set<AtomId>& head, HeadKind kind, const ReducedBody& body) {
        if (kind == HeadKind::Disjunction && head.size() == 1 && body.weights.empty()) {
            return addFact(*head.begin());
        }
        std::vector<AtomId> counted;
        std::ranges::copy_if(head, std::back_inserter(counted), [&](AtomId atom) -> bool { return isDeclared_[atom]; });
        if (counted.empty() || bodies_[body].isForbidden) {
            return;
        }
        std::ranges::for_each(counted, [&](AtomId atom) { ++atoms_[atom].supports; });
        if (kind == HeadKind::Choice || head.size() == 1) {
            std::ranges::copy(counted, std::back_inserter(bodies_[body].supported));
        } else {
            std::ranges::for_each(head, [&](AtomId atom) { disjunctionsWith_[atom].push_back(disjunctions_.size()); });
            disjunctions_.push_back(std::move(counted));
        }
    }

    void forbid(const ReducedBody& body) {
        BodyState& state = bodies_[body];
        state.isForbidden = true;
        for (const AtomId atom : std::exchange(state.supported, {})) {
            --atoms_[atom].supports;
        }
        for (const auto& [literal, weight] : body.weights) {
            if (weight >= body.bound) {
                falsify(literal);
            }
        }
    }

    void falsify(GroundLiteral literal) {
        atoms_[literal.id()].value = literal.negative() ? Value::Required : Value::False;
    }

    const GroundProgram& program_;
    IdVector<AtomId, bool> isDeclared_;
    IdVector<AtomId, AtomState> atoms_;
    std::map<ReducedBody, BodyState> bodies_;
    std::vector<std::vector<AtomId>> disjunctions_; ///< for each, the atoms whose support by it is counted
    std::map<AtomId, std::vector<std::size_t>> disjunctionsWith_;
    std::vector<std::set<AtomId>> postponed_; ///< disjunctions that clasp rewrites only after all else
    std::map<AtomId, ExternalValue> externals_;
};

bool hasRuleFor(const IdVector<AtomId, bool>& atoms, const GroundProgram& program) {
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        if (std::ranges::any_of(program.rule(index).head, [&](AtomId atom) { return atoms[atom]; })) {
            return true;
        }
    }
    return false;
}

} // namespace

std::map<AtomId, ExternalValue> openExternals(const GroundProgram& program,
                                              std::span<const Importer::ExternalStatement> statements) {
    if (statements.empty()) {
        return {};
    }
    IdVector<AtomId, bool> isDeclared(program.atomLimit());
    for (const auto& [atom, value, rulesBefore] : statements) {
        isDeclared[atom] = true;
    }
    // Most programs have no rule that could matter, and are spared the work.
    const std::uint32_t ruleCount = hasRuleFor(isDeclared, program) ? program.ruleCount() : 0;
    ClaspReading reading{program, std::move(isDeclared)};
    std::uint32_t rulesRead = 0;
    const auto readRulesUpTo = [&](std::uint32_t end) {
        for (; rulesRead < std::min(end, ruleCount); ++rulesRead) {
            reading.read(program.rule(rulesRead));
        }
    };
    for (const Importer::ExternalStatement& statement : statements) {
        readRulesUpTo(statement.rulesBefore);
        reading.read(statement);
    }
    readRulesUpTo(ruleCount);
    return std::move(reading).result();
}

} // namespace dlpa

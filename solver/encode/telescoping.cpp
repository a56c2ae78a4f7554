#include "solver/encode/telescoping.hpp"

namespace dlpa::solver {
namespace {

constexpr std::size_t longestLook = 64;

/// A band is a conjunction of two literals that cannot both be false. As a number it is their sum less one.
class Telescoping {
public:
    Telescoping(Circuit& circuit, Prober& prober) : circuit_{circuit}, engine_{circuit.engine()}, prober_{prober} {}

    std::vector<WeightedLiteral> rewrite(std::span<const WeightedLiteral> sum) {
        std::vector<std::optional<Factors>> factors;
        for (const WeightedLiteral& term : sum) {
            named_.push_back(term.literal);
            if (const std::optional<Factors> found = factors.emplace_back(factorsOf(term.literal))) {
                named_.insert(named_.end(), found->literals.begin(), found->literals.end());
            }
        }
        sortAndDeduplicate(named_);
        std::vector<WeightedLiteral> terms;
        std::vector<Literal> ends;
        for (std::size_t index = 0; index < factors.size(); ++index) {
            const std::optional<Factors> band = factors[index];
            if (!band || !isBand(band->literals[0], band->literals[1])) {
                terms.push_back(sum[index]);
                continue;
            }
            const Integer weight = sum[index].weight;
            terms.push_back({trueLiteral, band->areOfNegation ? 0 : -weight});
            for (const Literal factor : band->literals) {
                terms.push_back({factor.negatedIf(band->areOfNegation), weight});
                ends.insert(ends.end(), isNamed(~factor) ? 0 : 1, factor);
            }
        }
        fix(ends);
        return terms;
    }

private:
    struct Factors {
        std::array<Literal, 2> literals;
        bool areOfNegation;
    };

    std::optional<Factors> factorsOf(Literal literal) {
        const Literal gate = literal.negatedIf(circuit_.inputsOf(literal).empty());
        if (const std::optional<std::array<Literal, 2>> factors = factorsOfWays(circuit_.inputsOf(gate))) {
            return Factors{*factors, gate == literal};
        }
        const std::span<const Literal> inputs = circuit_.inputsOf(gate);
        return inputs.size() == 2 ? std::optional{Factors{{inputs[0], inputs[1]}, gate != literal}} : std::nullopt;
    }

    /// Reads an atom with the rules `a & c` and `b & c` as `(a | b) & c`.
    std::optional<std::array<Literal, 2>> factorsOfWays(std::span<const Literal> negatedWays) {
        if (negatedWays.empty()) {
            return std::nullopt;
        }
        for (const Literal common : circuit_.inputsOf(~negatedWays.front())) {
            std::vector<Literal> others;
            for (const Literal negated : negatedWays) {
                const std::span<const Literal> inputs = circuit_.inputsOf(~negated);
                if (inputs.size() != 2 || std::ranges::count(inputs, common) == 0) {
                    break;
                }
                others.push_back(inputs[inputs[0] == common ? 1 : 0]);
            }
            if (others.size() == negatedWays.size()) {
                return std::array{common, circuit_.disjunction(others)};
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool isNamed(Literal literal) const { return std::ranges::binary_search(named_, literal); }

    /// Only one that has a neighbour to cancel with is of use.
    bool isBand(Literal left, Literal right) {
        std::span<const Literal> implied = engine_.implications(~left);
        implied = implied.first(std::min(implied.size(), longestLook));
        return (isNamed(~left) || isNamed(~right)) &&
               (std::ranges::find(implied, right) != implied.end() ||
                prober_.refutes(std::array{std::min(~left, ~right), std::max(~left, ~right)}));
    }

    /// The end of a chain says that there is a value at all. Often there must be, and then probing shows that.
    void fix(std::span<const Literal> ends) {
        for (const Literal end : ends) {
            if (prober_.refutes(std::array{~end})) {
                engine_.addClause({end});
            }
        }
        engine_.propagateAtRoot();
    }

    Circuit& circuit_;
    Engine& engine_;
    Prober& prober_;
    std::vector<Literal> named_;
};

} // namespace

std::vector<WeightedLiteral> telescoped(std::span<const WeightedLiteral> terms, Circuit& circuit, Prober& prober) {
    return Telescoping{circuit, prober}.rewrite(terms);
}

} // namespace dlpa::solver

#include "solver/encode/telescoping.hpp"

#include <map>

namespace dlpa::solver {
namespace {

constexpr int deepestLook = 4;
constexpr std::size_t longestLook = 64;

/// `wide & -narrow`, where narrow implies wide. As a number it is wide - narrow.
struct Band {
    Literal wide;
    Literal narrow;
};

/// `band & (one of the witnesses)`.
struct Case {
    Literal band;
    std::vector<Literal> witnesses;
};

class Telescoping {
public:
    explicit Telescoping(Circuit& circuit) : circuit_{circuit}, engine_{circuit.engine()} {}

    std::optional<LinearSum> rewrite(const LinearSum& sum) {
        std::map<Literal, Group> groups;
        for (const WeightedLiteral& term : sum.terms) {
            if (const std::optional<Case> found = bandOf(term.literal) ? std::nullopt : caseOf(term.literal)) {
                Group& group = groups[found->band];
                group.terms.push_back(term);
                group.witnesses.insert(group.witnesses.end(), found->witnesses.begin(), found->witnesses.end());
            } else {
                add(term);
            }
        }
        for (auto& [band, group] : groups) {
            addGroup(band, group);
        }
        if (wides_.empty()) {
            return std::nullopt;
        }
        fixWidest();
        LinearSum result = LinearSum::normalised(std::move(terms_), engine_.trail());
        result.constant += sum.constant;
        return result;
    }

private:
    struct Group {
        std::vector<WeightedLiteral> terms;
        std::vector<Literal> witnesses;
    };

    [[nodiscard]] std::optional<Band> bandOf(Literal literal) const {
        const std::span<const Literal> inputs = circuit_.inputsOf(literal);
        if (inputs.size() != 2 || inputs[0].negative() == inputs[1].negative()) {
            return std::nullopt;
        }
        // Thresholds are variables of their own, so the signs tell the two apart.
        const Band band = inputs[0].negative() ? Band{inputs[1], ~inputs[0]} : Band{inputs[0], ~inputs[1]};
        return implies(band.narrow, band.wide) ? std::optional{band} : std::nullopt;
    }

    [[nodiscard]] bool implies(Literal cause, Literal effect) const {
        std::span<const Literal> implied = engine_.implications(~effect);
        implied = implied.first(std::min(implied.size(), longestLook));
        return std::ranges::find(implied, ~cause) != implied.end();
    }

    [[nodiscard]] std::optional<Case> simpleCaseOf(Literal literal) const {
        const std::span<const Literal> inputs = circuit_.inputsOf(literal);
        for (std::size_t band = 0; inputs.size() == 2 && band < 2; ++band) {
            if (bandOf(inputs[band])) {
                return Case{inputs[band], {inputs[1 - band]}};
            }
        }
        return std::nullopt;
    }

    /// Also sees through an atom with one rule for each witness.
    [[nodiscard]] std::optional<Case> caseOf(Literal literal) const {
        std::optional<Case> all;
        for (const Literal notWay : circuit_.inputsOf(~literal)) {
            const std::optional<Case> way = simpleCaseOf(~notWay);
            if (!way || (all && all->band != way->band)) {
                return std::nullopt;
            }
            all = all.value_or(Case{way->band, {}});
            all->witnesses.push_back(way->witnesses.front());
        }
        return all ? all : simpleCaseOf(literal);
    }

    /// Whether the gates behind the literal make it false, given that these are.
    [[nodiscard]] bool isRefuted(Literal literal, std::span<const Literal> falsified, int depth) const {
        if (engine_.trail().isFalse(literal) || std::ranges::binary_search(falsified, literal)) {
            return true;
        }
        const std::span<const Literal> notWays = circuit_.inputsOf(~literal);
        return depth > 0 && !notWays.empty() && notWays.size() <= longestLook &&
               std::ranges::all_of(notWays, [&](Literal notWay) { return isRefuted(~notWay, falsified, depth - 1); });
    }

    /// If the band cannot hold without a witness, the first of the terms that is true is the band itself.
    void addGroup(Literal band, Group& group) {
        const Band parts = bandOf(band).value();
        group.witnesses.push_back(parts.narrow);
        std::ranges::sort(group.witnesses);
        const bool isCovered = isRefuted(parts.wide, group.witnesses, deepestLook);
        const Integer shared = isCovered ? std::ranges::min(group.terms, {}, &WeightedLiteral::weight).weight : 0;
        Literal earlier = falseLiteral;
        for (const auto [literal, weight] : group.terms) {
            terms_.push_back({literal, weight - shared});
            if (isCovered) {
                terms_.push_back({circuit_.both(literal, earlier), shared});
                earlier = literal == group.terms.back().literal ? earlier : circuit_.either(literal, earlier);
            }
        }
        add({band, shared});
    }

    void add(WeightedLiteral term) {
        if (const std::optional<Band> band = term.weight > 0 ? bandOf(term.literal) : std::nullopt) {
            terms_.push_back({wides_.emplace_back(band->wide), term.weight});
            terms_.push_back({narrows_.emplace_back(band->narrow), -term.weight});
        } else {
            terms_.push_back(term);
        }
    }

    /// The end of a chain says that the aggregate has a value at all. Often it must, and then probing shows that.
    void fixWidest() {
        sortAndDeduplicate(narrows_);
        const std::uint64_t limit = engine_.ticks() + 1000 * wides_.size();
        for (const Literal wide : wides_) {
            if (!std::ranges::binary_search(narrows_, wide) && engine_.ticks() < limit) {
                engine_.probe(~wide);
            }
        }
        engine_.propagateAtRoot();
    }

    Circuit& circuit_;
    Engine& engine_;
    std::vector<WeightedLiteral> terms_;
    std::vector<Literal> wides_;
    std::vector<Literal> narrows_;
};

} // namespace

LinearSum telescoped(LinearSum sum, Circuit& circuit) {
    // The rewriting at most triples the magnitudes.
    const bool hasRoom =
        WideInteger{sum.totalWeight()} + std::max<WideInteger>(sum.constant, -WideInteger{sum.constant}) <
        greatestInteger / 4;
    if (hasRoom) {
        if (std::optional<LinearSum> other = Telescoping{circuit}.rewrite(sum);
            other && other->totalWeight() < sum.totalWeight()) {
            return *std::move(other);
        }
    }
    return sum;
}

} // namespace dlpa::solver

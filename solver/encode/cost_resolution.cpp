#include "solver/encode/cost_resolution.hpp"

#include <numeric>
#include <unordered_map>

namespace dlpa::solver {
namespace {

constexpr std::uint64_t stepsForEachTerm = 400;
constexpr std::size_t mostWays = 16;
constexpr int deepestSplit = 3;

/// Each term is read as `context & (one of its triggers)`. The context with all triggers false is the term's remainder.
class Resolution {
public:
    Resolution(Circuit& circuit, Prober& prober, CubeReader& reader)
        : circuit_{circuit}, prober_{prober}, reader_{reader} {}

    std::vector<WeightedLiteral> rewrite(std::span<const WeightedLiteral> sum) {
        lastStep_ = reader_.steps() + stepsForEachTerm * sum.size();
        std::vector<WeightedLiteral> terms;
        for (const WeightedLiteral& term : sum) {
            reader_.steps() < lastStep_ ? read(term) : terms.push_back(term);
        }
        std::ranges::for_each(readings_, [&](const Reading& reading) { addExit(reading); });

        lastStep_ = reader_.steps() + stepsForEachTerm * sum.size();
        std::vector<std::uint32_t> longestFirst(nodes_.size());
        std::iota(longestFirst.begin(), longestFirst.end(), 0);
        std::ranges::stable_sort(longestFirst, std::greater{}, [&](std::uint32_t node) { return cubes_[node].size(); });
        std::ranges::for_each(longestFirst, [&](std::uint32_t node) { resolveExits(node); });

        for (const std::uint32_t node : std::vector(longestFirst.rbegin(), longestFirst.rend())) {
            if (nodes_[node].weight > 0) {
                terms.push_back({literalOf(node), nodes_[node].weight});
            }
        }
        terms.insert(terms.end(), overlaps_.begin(), overlaps_.end());
        return terms;
    }

private:
    /// A conjunction that makes a term true.
    struct Way {
        std::uint32_t node;
        std::uint32_t candidates; ///< for its trigger
    };
    /// A term, and its ways to hold.
    struct Reading {
        std::uint32_t term;
        std::uint32_t firstWay;
        std::uint32_t endOfWays;
    };
    struct Exit {
        std::uint32_t term;
        std::vector<Literal> triggers;
        bool hasRemainder = false;
    };
    /// A conjunction that can carry weight.
    struct Node {
        Integer weight = 0;
        std::optional<Literal> literal{};
        std::optional<std::uint32_t> parent{}; ///< the context whose remainder it is
        std::vector<Exit> exits{};             ///< the terms whose context it is
    };

    /// Of the cube in scratch_.
    std::uint32_t intern() {
        std::ranges::sort(scratch_);
        const std::uint32_t node = cubes_.intern(scratch_).number;
        nodes_.resize(cubes_.size());
        return node;
    }

    void read(WeightedLiteral term) {
        reader_.read(term.literal);
        scratch_.assign(reader_.cube().begin(), reader_.cube().end());
        const std::uint32_t node = intern();
        nodes_[node].weight += term.weight;
        if (std::exchange(nodes_[node].literal, term.literal)) {
            return;
        }
        found_.clear();
        findWays(deepestSplit);
        const std::uint32_t firstWay = size32(ways_);
        for (const Way& way : found_) {
            const auto isShorter = [&](const Way& other) {
                return other.node == way.node ? &other < &way
                                              : std::ranges::includes(cubes_[way.node], cubes_[other.node]);
            };
            if (std::ranges::none_of(found_, isShorter)) {
                ways_.push_back(way);
                std::ranges::for_each(cubes_[way.node], [&](Literal literal) { ++occurrences_[literal.index()]; });
            }
        }
        readings_.push_back({node, firstWay, size32(ways_)});
    }

    /// Splits the cube that has just been read, if one disjunction is all that stands in the way.
    void findWays(int depth) {
        const auto isDisjunction = [&](Literal literal) { return !circuit_.inputsOf(~literal).empty(); };
        const std::span<const Literal> outermost = reader_.outermost();
        if (depth > 0 && std::ranges::count_if(outermost, isDisjunction) == 1) {
            const Literal disjunction = *std::ranges::find_if(outermost, isDisjunction);
            if (const auto negatedWays = circuit_.inputsOf(~disjunction);
                found_.size() + negatedWays.size() <= mostWays) {
                std::vector<Literal> rest;
                std::ranges::remove_copy(reader_.cube(), std::back_inserter(rest), disjunction);
                for (const Literal negated : negatedWays) {
                    reader_.read(~negated, rest);
                    findWays(depth - 1);
                }
                return;
            }
        }
        scratch_.assign(reader_.cube().begin(), reader_.cube().end());
        const std::uint32_t node = intern();
        if (std::ranges::adjacent_find(scratch_, {}, &Literal::id) == scratch_.end()) {
            found_.push_back({node, candidates_.add(outermost)});
        }
    }

    /// The trigger is what sets a way apart: the literal that the fewest others have.
    void addExit(const Reading& reading) {
        const auto commonness = [&](Literal one) {
            return std::pair{occurrences_[one.index()], occurrences_[(~one).index()]};
        };
        Exit exit{reading.term, {}};
        std::optional<std::uint32_t> context;
        for (const Way way : std::span{ways_}.subspan(reading.firstWay, reading.endOfWays - reading.firstWay)) {
            const std::span<const Literal> candidates = candidates_[way.candidates];
            if (candidates.empty()) {
                return;
            }
            const Literal trigger = exit.triggers.emplace_back(std::ranges::min(candidates, {}, commonness));
            scratch_.clear();
            std::ranges::remove_copy(cubes_[way.node], std::back_inserter(scratch_), trigger);
            if (const std::uint32_t node = intern(); std::exchange(context, node).value_or(node) != node) {
                return;
            }
        }
        if (context && *context != reading.term) {
            nodes_[*context].exits.push_back(std::move(exit));
        }
    }

    /// Terms of equal weight are most likely a tie, and share their remainder.
    void resolveExits(std::uint32_t context) {
        std::vector<Exit> exits = std::move(nodes_[context].exits);
        const auto weightOf = [&](const Exit& exit) { return nodes_[exit.term].weight; };
        std::ranges::stable_sort(exits, {}, weightOf);
        for (auto first = exits.begin(); first != exits.end();) {
            const auto last = std::ranges::upper_bound(first, exits.end(), weightOf(*first), {}, weightOf);
            if (last - first > 1) {
                resolve(context, {first, last});
            }
            first = last;
        }
        std::ranges::for_each(exits, [&](Exit& exit) { resolve(context, {&exit, 1}); });

        std::erase_if(exits, [](const Exit& exit) { return exit.hasRemainder; });
        if (exits.size() > 1) {
            resolve(context, exits);
        }
        if (!exits.empty() && !exits.front().hasRemainder && !cubes_[context].empty()) {
            resolveLast(context, exits);
        }
    }

    void spellRemainder(std::uint32_t context, std::span<const Exit> exits) {
        scratch_.assign(cubes_[context].begin(), cubes_[context].end());
        for (const Exit& exit : exits) {
            std::ranges::transform(exit.triggers, std::back_inserter(scratch_), [](Literal one) { return ~one; });
        }
        sortAndDeduplicate(scratch_);
    }

    void resolve(std::uint32_t context, std::span<Exit> exits) {
        spellRemainder(context, exits);
        std::optional<std::uint32_t> remainder = cubes_.find(scratch_);
        if (!remainder && flattenScratch()) {
            remainder = cubes_.find(scratch_);
        }
        if (remainder && remainder != context && nodes_[*remainder].weight > 0 &&
            std::ranges::find(exits, *remainder, &Exit::term) == exits.end()) {
            nodes_[*remainder].weight -= moveWeight(context, exits, nodes_[*remainder].weight);
            nodes_[*remainder].parent = context;
        }
    }

    /// The negation of a trigger can be a conjunction itself. False if none is.
    bool flattenScratch() {
        const auto isLeaf = [&](Literal literal) { return circuit_.inputsOf(literal).empty(); };
        const auto gates = std::ranges::partition(scratch_, isLeaf);
        const std::vector<Literal> conjunctions(gates.begin(), gates.end());
        scratch_.erase(gates.begin(), gates.end());
        for (const Literal conjunction : conjunctions) {
            if (reader_.steps() >= lastStep_) {
                scratch_.push_back(conjunction);
                continue;
            }
            reader_.read(conjunction);
            scratch_.insert(scratch_.end(), reader_.cube().begin(), reader_.cube().end());
        }
        sortAndDeduplicate(scratch_);
        return !conjunctions.empty();
    }

    /// A remainder that cannot hold may as well cost any amount. That is how a chain ends.
    void resolveLast(std::uint32_t context, std::span<Exit> exits) {
        const auto tryOut = [&](std::span<Exit> some) {
            spellRemainder(context, some);
            flattenScratch();
            return prober_.refutes(scratch_) && moveWeight(context, some, greatestInteger) > 0;
        };
        bool moved = false;
        for (Exit& exit : exits) {
            moved = tryOut({&exit, 1}) || moved;
        }
        if (!moved && exits.size() > 1) {
            tryOut(exits);
        }
    }

    /// From the terms to their context, and no more than the limit. Returns how much that is.
    Integer moveWeight(std::uint32_t context, std::span<Exit> exits, Integer limit) {
        Integer weight = limit;
        for (Exit& exit : exits) {
            weight = std::min(weight, nodes_[exit.term].weight);
            exit.hasRemainder = true;
        }
        nodes_[context].weight += weight;
        Literal earlier = falseLiteral;
        for (const Exit& exit : exits.first(weight > 0 ? exits.size() : 0)) {
            nodes_[exit.term].weight -= weight;
            // The context pays for only the first term that holds.
            const Literal literal = nodes_[exit.term].literal.value();
            if (const Literal overlap = circuit_.both(literal, earlier); overlap != falseLiteral) {
                overlaps_.push_back({overlap, weight});
            }
            earlier = &exit == &exits.back() ? earlier : circuit_.either(literal, earlier);
        }
        return weight;
    }

    /// Built on its parent's, which keeps the gates small.
    Literal literalOf(std::uint32_t node) {
        if (!nodes_[node].literal) {
            const std::optional<std::uint32_t> parent = nodes_[node].parent;
            const bool builds = parent && nodes_[*parent].literal;
            scratch_.assign(1, builds ? nodes_[*parent].literal.value() : trueLiteral);
            std::ranges::set_difference(cubes_[node], builds ? cubes_[*parent] : std::span<const Literal>{},
                                        std::back_inserter(scratch_));
            nodes_[node].literal = circuit_.conjunction(scratch_);
        }
        return nodes_[node].literal.value();
    }

    Circuit& circuit_;
    Prober& prober_;
    CubeReader& reader_;
    ListInterner<Literal> cubes_; ///< by node
    std::vector<Node> nodes_;
    std::vector<Reading> readings_;
    std::vector<Way> ways_;
    std::vector<Way> found_;
    Lists<Literal> candidates_;
    std::unordered_map<std::uint32_t, std::uint32_t> occurrences_; ///< by literal
    std::vector<WeightedLiteral> overlaps_;
    std::uint64_t lastStep_ = 0; ///< of the reader
    std::vector<Literal> scratch_;
};

} // namespace

std::vector<WeightedLiteral> resolved(std::span<const WeightedLiteral> terms, Circuit& circuit, Prober& prober,
                                      CubeReader& reader) {
    return Resolution{circuit, prober, reader}.rewrite(terms);
}

} // namespace dlpa::solver

#include "solver/symmetry/detection.hpp"

#include "solver/symmetry/program_graph.hpp"

#include <numeric>

namespace dlpa::solver {
namespace {

/// Later pairs decide next to nothing (Devriendt et al., SAT 2016).
constexpr std::size_t mostPairs = 50;
/// A wider statement says little about how closely its atoms are tied.
constexpr std::size_t widestTie = 4;
/// After so many, the other atoms of a colour are not tried.
constexpr int mostFailures = 2;

/// Pairs each vertex with one whose two colours are the other way round, in the order of their numbers.
std::optional<Involution> exchangeBetween(const Colouring& left, const Colouring& right) {
    using Keyed = std::tuple<std::uint64_t, std::uint64_t, Vertex>;
    std::vector<Keyed> rising;
    std::vector<Keyed> falling;
    for (const Vertex vertex : IdRange<Vertex>{left.size()}) {
        if (const auto [low, high] = std::minmax(left[vertex], right[vertex]); low != high) {
            (low == left[vertex] ? rising : falling).emplace_back(low, high, vertex);
        }
    }
    if (rising.size() != falling.size()) {
        return std::nullopt;
    }
    std::ranges::sort(rising);
    std::ranges::sort(falling);
    Involution involution;
    for (std::size_t index = 0; index < rising.size(); ++index) {
        involution.emplace_back(std::get<Vertex>(rising[index]), std::get<Vertex>(falling[index]));
    }
    return involution;
}

class SymmetryDetection {
public:
    SymmetryDetection(const GroundProgram& program, std::uint64_t effort, const std::stop_token& stop)
        : program_{program}, graph_{program}, effort_{static_cast<std::int64_t>(effort)}, stop_{stop},
          stable_(graph_.vertexCount()), orbits_(graph_.vertexCount()) {
        std::iota(orbits_.begin(), orbits_.end(), 0);
    }

    std::vector<Symmetry> run() && {
        if (!graph_.refine(stable_, effort_)) {
            return {};
        }
        groupByColour();
        std::ranges::for_each(cells_, [&](const Cell& cell) { searchCell(cell); });
        const IdVector<Vertex, std::uint32_t> ranks = rankAtoms();
        std::vector<Symmetry> symmetries;
        symmetries.reserve(found_.size());
        for (const Involution& involution : found_) {
            symmetries.push_back(inOrder(involution, ranks));
        }
        return symmetries;
    }

private:
    /// Ordinary atoms of one colour, ascending.
    using Cell = std::vector<Vertex>;
    static constexpr std::uint32_t unranked = ~std::uint32_t{0};

    /// The busiest atoms come first, as their symmetries matter most.
    void groupByColour() {
        Cell atoms;
        for (const AtomId atom : program_.atoms()) {
            if (program_.aggregate(atom) == nullptr && graph_.degree(Vertex{atom.index()}) > 1) {
                atoms.emplace_back(atom.index());
            }
        }
        std::ranges::stable_sort(atoms, std::greater{}, [&](Vertex atom) {
            return std::pair{graph_.degree(atom), stable_[atom]};
        });
        for (auto first = atoms.begin(); first != atoms.end();) {
            const auto last =
                std::find_if(first, atoms.end(), [&](Vertex atom) { return stable_[atom] != stable_[*first]; });
            if (last - first > 1) {
                cells_.emplace_back(first, last);
            }
            first = last;
        }
    }

    std::uint32_t orbitOf(Vertex vertex) {
        std::uint32_t root = vertex.index();
        while (orbits_[root] != root) {
            root = orbits_[root] = orbits_[orbits_[root]];
        }
        return root;
    }

    /// Empty if the effort has run out.
    Colouring singlingOut(Vertex vertex) {
        if (effort_ <= 0 || stop_.stop_requested()) {
            return {};
        }
        Colouring colouring = stable_;
        ++colouring[vertex];
        return graph_.refine(colouring, effort_) ? colouring : Colouring{};
    }

    /// Exchanges of neighbours rule out most. But in a matrix the start of a row belongs with that of another, which is
    /// seen from moving fewer atoms.
    void searchCell(const Cell& cell) {
        std::array<Colouring, 2> partners; // the atom that was last exchanged, and the cell's first
        int failures = 0;
        for (auto atom = cell.begin() + 1; atom != cell.end() && failures < mostFailures; ++atom) {
            if (orbitOf(*atom) == orbitOf(cell.front())) {
                continue;
            }
            if (partners.back().empty()) {
                partners.back() = singlingOut(cell.front());
            }
            Colouring colouring = singlingOut(*atom);
            if (colouring.empty()) {
                return;
            }
            if (adoptSmallest(partners, colouring)) {
                partners.front() = std::move(colouring);
            } else {
                ++failures;
            }
        }
    }

    bool adoptSmallest(std::span<const Colouring> partners, const Colouring& colouring) {
        std::optional<Involution> best;
        for (const Colouring& partner : partners) {
            std::optional<Involution> next = partner.empty() ? std::nullopt : exchangeBetween(partner, colouring);
            if (next && !next->empty() && (!best || next->size() < best->size()) && graph_.isSymmetry(*next)) {
                best = std::move(next);
            }
        }
        if (!best) {
            return false;
        }
        for (const auto& [left, right] : *best) {
            const std::uint32_t joined = orbitOf(right);
            orbits_[orbitOf(left)] = joined;
        }
        found_.push_back(*std::move(best));
        return true;
    }

    /// Each of the first cells is the one most closely tied to those before it. In a graph that gives a clique, whose
    /// colours the symmetries then settle without search.
    IdVector<Vertex, std::uint32_t> rankAtoms() {
        IdVector<Vertex, bool> isMoved(graph_.vertexCount(), false);
        for (const Involution& involution : found_) {
            for (const auto& [left, right] : involution) {
                isMoved[left] = isMoved[right] = true;
            }
        }
        std::erase_if(cells_, [&](const Cell& cell) {
            return std::ranges::none_of(cell, [&](Vertex atom) -> bool { return isMoved[atom]; });
        });
        IdVector<Vertex, std::uint32_t> ties(graph_.vertexCount());
        IdVector<Vertex, std::uint32_t> ranks(graph_.vertexCount(), unranked);
        std::uint32_t rank = 0;
        for (auto cell = cells_.begin(); cell != cells_.end(); ++cell) {
            if (cell - cells_.begin() < std::ptrdiff_t{mostPairs}) {
                const auto closest = std::ranges::max_element(cell, cells_.end(), {},
                                                              [&](const Cell& other) { return ties[other.front()]; });
                std::rotate(cell, closest, closest + 1);
            }
            for (const Vertex atom : *cell) {
                ranks[atom] = rank++;
                graph_.forEachNeighbour(atom, widestTie, [&](Vertex neighbour) { ++ties[neighbour]; });
            }
        }
        return ranks;
    }

    static Symmetry inOrder(const Involution& involution, const IdVector<Vertex, std::uint32_t>& ranks) {
        Symmetry symmetry;
        for (const auto& [left, right] : involution) {
            if (ranks[left] != unranked && ranks[right] != unranked) {
                const auto [first, second] =
                    std::ranges::minmax(left, right, {}, [&](Vertex one) { return ranks[one]; });
                symmetry.emplace_back(AtomId{first.index()}, AtomId{second.index()});
            }
            assert((ranks[left] == unranked) == (ranks[right] == unranked) && "a symmetry keeps colours");
        }
        std::ranges::sort(symmetry, {}, [&](const auto& pair) { return ranks[Vertex{pair.first.index()}]; });
        symmetry.resize(std::min(symmetry.size(), mostPairs));
        return symmetry;
    }

    const GroundProgram& program_;
    ProgramGraph graph_;
    std::int64_t effort_;
    const std::stop_token& stop_;
    Colouring stable_;
    std::vector<Cell> cells_;
    std::vector<std::uint32_t> orbits_; ///< a union-find forest
    std::vector<Involution> found_;
};

} // namespace

std::uint64_t sizeOf(const GroundProgram& program) {
    std::uint64_t size = program.atomLimit();
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        size += program.rule(index).head.size() + program.rule(index).body.size();
    }
    for (const SetId set : IdRange<SetId>{program.setCount()}) {
        size += 2 * program.set(set).size();
    }
    return size;
}

std::vector<Symmetry> findSymmetries(const GroundProgram& program, std::uint64_t effort, const std::stop_token& stop) {
    return SymmetryDetection{program, effort, stop}.run();
}

} // namespace dlpa::solver

// A ground program as a labelled hypergraph. A permutation of its vertices that keeps all statements maps answer sets
// to answer sets (Drescher, Tifrea and Walsh, AI Communications 2011).
#pragma once

#include "common/containers/hash_index.hpp"
#include "common/program/ground_program.hpp"

namespace dlpa::solver {

/// The atoms under their own numbers, and then the sets.
using Vertex = Id<struct VertexTag>;
/// Vertices of different colours cannot be mapped to each other.
using Colouring = IdVector<Vertex, std::uint64_t>;
/// A permutation that is its own inverse, as the pairs that it exchanges.
using Involution = std::vector<std::pair<Vertex, Vertex>>;

class ProgramGraph {
public:
    explicit ProgramGraph(const GroundProgram& program);

    [[nodiscard]] std::size_t vertexCount() const { return occurrences_.size(); }
    [[nodiscard]] std::size_t degree(Vertex vertex) const { return occurrences_[vertex.index()].size(); }
    /// Visits the vertices that share a statement of at most `widest` members with it, once for each such statement.
    template <class Visit> void forEachNeighbour(Vertex vertex, std::size_t widest, Visit visit) const {
        for (const std::uint32_t statement : occurrences_[vertex.index()]) {
            if (const std::span<const Member> members = membersOf(statement); members.size() <= widest) {
                std::ranges::for_each(members, visit, &vertexOf);
            }
        }
    }

    /// Splits the colours by those of the neighbours until none splits any more. False if the effort runs out first.
    [[nodiscard]] bool refine(Colouring& colouring, std::int64_t& effort) const;
    /// Exact, whatever the hashes of a colouring have suggested.
    [[nodiscard]] bool isSymmetry(const Involution& involution) const;

private:
    enum class Role : std::uint8_t { Positive, Negative, Defined };
    /// A vertex with its role.
    using Member = std::uint32_t;
    static constexpr std::uint32_t roleCount = 3;

    static Member memberOf(std::size_t vertex, Role role) {
        return static_cast<Member>(vertex * roleCount + static_cast<std::size_t>(role));
    }
    static Member memberOf(GroundLiteral literal) {
        return memberOf(literal.id().index(), literal.negative() ? Role::Negative : Role::Positive);
    }
    static Vertex vertexOf(Member member) { return Vertex{member / roleCount}; }
    [[nodiscard]] std::span<const Member> membersOf(std::uint32_t statement) const {
        return statements_[statement].subspan(1);
    }

    void addRules(const GroundProgram& program);
    void addAggregates(const GroundProgram& program);
    /// Of the members_, which it clears.
    void addStatement(std::initializer_list<std::uint64_t> label);

    ListInterner<std::uint64_t> labels_;
    ListInterner<std::uint32_t> statements_; ///< a label's number, and then the sorted members
    Lists<std::uint32_t> occurrences_;       ///< the statements of each vertex
    std::vector<Member> members_;
};

} // namespace dlpa::solver

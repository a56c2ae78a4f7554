// Simplifies the ground rules of a component before they are written, by Fitting's operator (JLP 1985).
// What it decides holds in the well-founded model, and so in every answer set.
#pragma once

#include "common/containers/lists.hpp"
#include "grounder/syntax/rule.hpp"

namespace dlpa::grounder {

/// The atoms of the component in progress have provisional numbers, since they may yet turn out true or false.
[[nodiscard]] constexpr bool isProvisional(GroundLiteral literal) {
    return literal.id().index() >= mostAtoms;
}
[[nodiscard]] constexpr GroundLiteral provisionalAtom(std::size_t number) {
    return GroundLiteral{AtomId{mostAtoms + number}};
}
[[nodiscard]] constexpr std::uint32_t provisionalNumber(GroundLiteral literal) {
    assert(isProvisional(literal));
    return literal.id().index() - mostAtoms;
}

/// The ground rules of the component in progress.
class PendingRules {
public:
    struct View {
        const Rule& origin;
        std::span<const GroundLiteral> head;
        std::span<const GroundLiteral> body;
    };

    /// The head has distinct provisional atoms.
    void add(const Rule& origin, std::span<const GroundLiteral> head, std::span<const GroundLiteral> body);
    /// The atom has a rule that is not among these.
    void addSupport(GroundLiteral atom) { supported_.push_back(atom); }
    [[nodiscard]] std::span<const GroundLiteral> supportedElsewhere() const { return supported_; }
    [[nodiscard]] std::uint32_t size() const { return heads_.size(); }
    [[nodiscard]] View operator[](std::uint32_t rule) const { return {*origins_[rule], heads_[rule], bodies_[rule]}; }

    /// Extends the verdicts on the provisional atoms to a fixpoint: an atom without rules is false, and one with a
    /// true body to itself is true. Returns for each rule whether it still says anything.
    [[nodiscard]] std::vector<bool> simplify(std::vector<Truth>& verdicts) const;

private:
    std::vector<const Rule*> origins_;
    std::vector<GroundLiteral> supported_;
    Lists<GroundLiteral> heads_;
    Lists<GroundLiteral> bodies_;
};

} // namespace dlpa::grounder

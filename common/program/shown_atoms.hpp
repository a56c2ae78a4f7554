#pragma once

#include "common/program/ground_program.hpp"
#include "common/program/predicate_pattern.hpp"

#include <functional>

namespace dlpa {

struct Selection {
    std::vector<PredicatePattern> filter; ///< empty for all predicates
    bool inputFacts = true;
};

/// All that an answer set can list, each once, in term order and ready to print.
class ShownAtoms {
public:
    /// Gets each in turn, with its parts. A shown term such as a number has no signature.
    using Visitor =
        std::function<void(std::string_view text, const std::optional<Signature>&, std::span<const Symbol> arguments)>;

    ShownAtoms(const GroundProgram& program, const Selection& selection, const Visitor& visit = {});

    [[nodiscard]] std::uint32_t size() const { return conditions_.size(); }
    [[nodiscard]] std::string_view text(std::uint32_t index) const {
        return std::string_view{texts_}.substr(starts_[index], starts_[index + 1] - starts_[index]);
    }
    /// For each, the literals of which one must hold.
    [[nodiscard]] const Lists<GroundLiteral>& conditions() const { return conditions_; }

private:
    std::string texts_;
    std::vector<std::size_t> starts_{0};
    Lists<GroundLiteral> conditions_;
};

} // namespace dlpa

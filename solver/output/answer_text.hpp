#pragma once

#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// Puts answers into words. Each atom is spelt once, when it first holds.
class AnswerText {
public:
    /// What the other calls return is valid until the next of these.
    void spell(const Answer& answer);

    /// For a query, its instances.
    [[nodiscard]] std::span<const std::string_view> atoms() const { return atoms_; }
    /// For a query: the values of its variables in each instance.
    [[nodiscard]] std::span<const std::vector<std::string>> substitutions() const { return substitutions_; }

private:
    static constexpr std::size_t unspelt = ~std::size_t{0};

    struct Extent {
        std::size_t start = unspelt;
        std::size_t size = 0;
    };

    std::shared_ptr<const Observation> observation_;
    std::string spellings_;
    std::vector<Extent> extents_; ///< by index
    std::vector<std::string_view> atoms_;
    std::vector<std::vector<std::string>> substitutions_;
};

} // namespace dlpa::solver

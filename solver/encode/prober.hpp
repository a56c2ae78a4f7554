#pragma once

#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// Asks propagation whether some literals can hold together. One answer can take as long as reading the program, so
/// all of them together get a few times that.
class Prober {
public:
    explicit Prober(Engine& engine) : engine_{engine} {}

    /// The literals are sorted. False also if the effort is spent, or if more probes have failed than succeeded since
    /// renewPatience().
    [[nodiscard]] bool refutes(std::span<const Literal> literals);
    void renewPatience() { patience_ = spareFailures; }

private:
    static constexpr int spareFailures = 6;

    Engine& engine_;
    std::deque<std::vector<Literal>> cores_; ///< of the latest refutations, each sorted
    std::uint64_t effort_ = 0;
    int patience_ = spareFailures;
};

} // namespace dlpa::solver

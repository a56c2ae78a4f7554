#pragma once

#include "solver/search/conflict_analysis.hpp"
#include "solver/search/schedule.hpp"

namespace dlpa::solver {

enum class Outcome : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

struct SearchStatistics {
    std::uint64_t decisions = 0;
    std::uint64_t conflicts = 0;
    std::uint64_t restarts = 0;
    std::uint64_t reductions = 0;
    std::uint64_t modelChecks = 0;
};

/// Conflict-driven search over clauses and propagators, under assumptions.
class Engine {
public:
    static constexpr std::uint64_t unlimited = std::uint64_t{1} << 62U;

    explicit Engine(const SearchOptions& options);
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    /// A new variable, which decisions make false at first.
    Literal addVariable();
    void prefer(Literal literal) { order_.prefer(literal); }

    [[nodiscard]] bool prefers(Literal literal) const { return order_.prefers(literal); }
    /// Brings decisions on it forward, as much as that share of a conflict would.
    void promote(Literal literal, double share) { order_.bump(literal.id(), share); }

    /// Returns to the root level.
    void addClause(std::span<const Literal> literals);
    void addClause(std::initializer_list<Literal> literals) { addClause({literals.begin(), literals.size()}); }
    void addModelCheck(std::unique_ptr<ModelCheck> check) { checks_.push_back(std::move(check)); }

    /// The one propagator of this kind, made on first use. Returns to the root level, where constraints are added.
    template <class Kind> Kind& propagator() {
        backtrack(0);
        for (const auto& existing : propagators_) {
            if (auto* found = dynamic_cast<Kind*>(existing.get())) {
                return *found;
            }
        }
        return static_cast<Kind&>(adopt(std::make_unique<Kind>()));
    }

    /// Returns to the root level and draws all consequences there. False if there is no model.
    bool propagateAtRoot();

    /// Keeps the levels that agree with the assumptions. After Satisfiable the trail holds the model.
    Outcome solve(std::span<const Literal> assumptions, std::uint64_t conflictBudget = unlimited);
    /// After Unsatisfiable: assumptions that cannot hold together. If there are any, the first is the one that
    /// failed, and the current level is its position.
    [[nodiscard]] std::span<const Literal> core() const { return core_; }

    [[nodiscard]] const Trail& trail() const { return trail_; }
    [[nodiscard]] const SearchOptions& options() const { return options_; }
    [[nodiscard]] const SearchStatistics& statistics() const { return statistics_; }

private:
    Propagator& adopt(std::unique_ptr<Propagator> propagator);
    void backtrack(Level level);
    [[nodiscard]] bool propagate();
    void resolveConflict();
    void learnFrom(std::span<const Literal> causes);
    void addFalsified(std::vector<Literal>& clause);
    std::optional<Outcome> extend(std::span<const Literal> assumptions);
    [[nodiscard]] bool passesChecks();

    SearchOptions options_;
    Trail trail_;
    Clauses clauses_;
    DecisionOrder order_;
    Propagators propagators_;
    std::vector<Propagator*> cheapestFirst_;
    std::vector<std::unique_ptr<ModelCheck>> checks_;
    ConflictAnalysis analysis_{trail_, clauses_, propagators_, order_};
    Schedule schedule_;
    SearchStatistics statistics_;
    bool inconsistent_ = false;

    std::vector<Literal> core_;
    std::vector<Literal> causes_;
    std::vector<Literal> clause_;
};

} // namespace dlpa::solver

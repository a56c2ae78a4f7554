#include "solver/core/tuning.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <variant>

namespace dlpa::solver {
namespace {

struct Tunable {
    std::variant<std::uint64_t Tuning::*, double Tuning::*> member;
    std::string_view name;
    double least;
    double greatest;
    double usual;
    std::string_view meaning;

    [[nodiscard]] bool isWhole() const { return member.index() == 0; }
    void assign(Tuning& tuning, double value) const {
        if (isWhole()) {
            tuning.*std::get<0>(member) = static_cast<std::uint64_t>(value);
        } else {
            tuning.*std::get<1>(member) = value;
        }
    }
};

constexpr double huge = 1e9;

// clang-format off
constexpr auto tunables = std::to_array<Tunable>({
    {&Tuning::stableDecay, "stable-decay", 0.5, 1, 0.95, "what a conflict leaves of each activity in stable mode"},
    {&Tuning::focusedDecay, "focused-decay", 0.5, 1, 0.92, "the same in focused mode"},
    {&Tuning::firstMode, "first-mode", 1, huge, 1000, "conflicts before the first switch of mode"},
    {&Tuning::restartUnit, "restart-unit", 1, huge, 100, "conflicts in a unit of stable mode's Luby sequence"},
    {&Tuning::restartMargin, "restart-margin", 1, 10, 1.1, "focused mode restarts at this ratio of recent to usual glue"},
    {&Tuning::recentWindow, "recent-window", 1, huge, 33, "conflicts in the average of recent glue"},
    {&Tuning::usualWindow, "usual-window", 1, huge, 10000, "conflicts in the average of usual glue"},
    {&Tuning::targetDelay, "target-delay", 0, huge, 100, "conflicts after an answer before target phases are used"},
    {&Tuning::rephasingUnit, "rephasing-unit", 1, huge, 1000, "conflicts before the first rephasing"},
    {&Tuning::longJump, "long-jump", 0, huge, 160, "levels from which a backjump saves phases in focused mode too"},
    {&Tuning::farJump, "far-jump", 0, huge, 10000, "literals from which a backjump gives way to one step back"},

    {&Tuning::firstTier, "first-tier", 1, 1000, 2, "the highest glue of learnt clauses that are kept long"},
    {&Tuning::secondTier, "second-tier", 1, 1000, 6, "the highest glue of those that are kept while in use"},
    {&Tuning::reductionUnit, "reduction-unit", 1, huge, 1000, "conflicts before the first reduction"},
    {&Tuning::reductionShare, "reduction-share", 0, 1, 0.75, "the share of idle learnt clauses that one deletes"},

    {&Tuning::leastEffort, "least-effort", 0, huge, 0, "ticks that each round of simplification gets on top"},
    {&Tuning::vivificationUnit, "vivification-unit", 0, huge, 2000, "conflicts before the first vivification"},
    {&Tuning::vivificationShare, "vivification-share", 0, 10, 0.1, "its effort, as a share of that of search"},
    {&Tuning::eliminationDelay, "elimination-delay", 0, 1e6, 20, "ticks of search for each literal before elimination"},
    {&Tuning::mostResolutions, "most-resolutions", 0, huge, 4000, "pairs of clauses for which a variable is tried"},
    {&Tuning::longestResolvent, "longest-resolvent", 0, huge, 20, "literals in a clause that elimination may add"},
    {&Tuning::mostSubsumptionCandidates, "subsumption-candidates", 0, huge, 300, "clauses that one is compared with"},
    {&Tuning::invariantShare, "invariant-share", 0, 1e6, 3, "the effort on invariants, as a multiple of that of search"},
    {&Tuning::invariantPrice, "invariant-price", 0, huge, 100000, "ticks that finding one may take in the mean"},
    {&Tuning::symmetryDelay, "symmetry-delay", 0, 1e6, 100, "ticks of search for each literal before symmetries are sought"},
    {&Tuning::symmetryEffort, "symmetry-effort", 0, 1e6, 200, "passes over the program that this may take"},

    {&Tuning::mostForPairs, "most-for-pairs", 0, 1000, 6, "literals up to which at-most-one is binary clauses"},
    {&Tuning::firstStrengthening, "first-strengthening", 0, huge, 300, "conflicts before sums may get counters"},
    {&Tuning::rarestShare, "rarest-share", 1, 1e6, 10, "a sum needs one in so many reasons to get a counter"},
    {&Tuning::mostCounterVariables, "counter-variables", 0, huge, 10000, "variables in all counters together"},
    {&Tuning::largestRelaxation, "largest-relaxation", 0, huge, 2e6, "literals up to which a relaxation is tried"},
    {&Tuning::largeUnfoundedSet, "large-unfounded-set", 1, huge, 128, "atoms from which such a set steers decisions"},
    {&Tuning::firstShorterFormula, "shorter-formula", 1, huge, 32, "refusals before a shorter loop formula is sought"},
    {&Tuning::acyclicityReach, "acyclicity-reach", 1, huge, 256, "nodes on each side of an edge that propagation visits"},

    {&Tuning::firstTurn, "first-turn", 1, huge, 100000, "ticks in the first turn of model-guided descent"},
    {&Tuning::coreShare, "core-share", 0.125, 4, 1, "the first turn of core-guided search, as a share of that"},
    {&Tuning::relaxationShare, "relaxation-share", 0.02, 2, 1, "the first turn of the linear relaxation, likewise"},
    {&Tuning::neighbourhoodShare, "neighbourhood-share", 0.03, 2, 0.25, "that of large-neighbourhood search"},
    {&Tuning::dearModel, "dear-model", 0, huge, 50000, "variables from which a stratum may go without a model"},
    {&Tuning::coreTrimming, "core-trimming", 0, huge, 100, "conflicts for each try to shrink a core"},
    {&Tuning::refinementShare, "refinement-share", 0, 100, 0.2, "the effort on shrinking cores, beside that on finding them"},
    {&Tuning::neighbourhoodConflicts, "neighbourhood-conflicts", 1, huge, 50, "conflicts for one neighbourhood"},
    {&Tuning::consequenceConflicts, "consequence-conflicts", 1, huge, 10, "conflicts for a model with many new atoms"},

    {&Tuning::exchangeInterval, "exchange-interval", 0, huge, 200, "conflicts between imports from other threads"},
    {&Tuning::worstSharedGlue, "shared-glue", 0, 1000, 4, "the highest glue of a clause that threads share"},
    {&Tuning::longestSharedClause, "shared-length", 0, huge, 40, "the most literals of such a clause"},
    {&Tuning::splitInterval, "split-interval", 1, huge, 2000, "conflicts between offers of work to idle threads"},
    {&Tuning::largestPrivateProgram, "private-program", 0, huge, 100000, "literals up to which each thread simplifies on its own"},
});
// clang-format on
static_assert(tunables.size() * sizeof(double) == sizeof(Tuning), "each value has a row");

std::string rangeOf(const Tunable& tunable) {
    return formatted("{}..{}", tunable.least, tunable.greatest);
}

} // namespace

Tuning::Tuning() {
    for (const Tunable& tunable : tunables) {
        tunable.assign(*this, tunable.usual);
    }
}

std::optional<std::string> Tuning::set(std::string_view setting) {
    const std::string_view name = setting.substr(0, setting.find('='));
    const auto* tunable = std::ranges::find(tunables, name, &Tunable::name);
    if (tunable == tunables.end()) {
        return formatted("no value is called '{}'", printable(name));
    }
    const std::string_view text = setting.substr(std::min(name.size() + 1, setting.size()));
    double value = 0;
    const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc{} || stop != text.end() || !(tunable->least <= value && value <= tunable->greatest) ||
        (tunable->isWhole() && value != std::floor(value))) {
        return formatted("{} takes a {}number in {}", name, tunable->isWhole() ? "whole " : "", rangeOf(*tunable));
    }
    tunable->assign(*this, value);
    return std::nullopt;
}

std::string Tuning::table() {
    constexpr std::string_view layout = "{:<24}{:<16}{:<9}{}\n";
    std::string text = formatted(layout, "NAME", "RANGE", "DEFAULT", "MEANING");
    for (const Tunable& tunable : tunables) {
        text += formatted(layout, tunable.name, rangeOf(tunable), tunable.usual, tunable.meaning);
    }
    return text;
}

} // namespace dlpa::solver

#include "solver/tool/heuristic_options.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

#include <map>

namespace dlpa::solver {
namespace {

bool setModifier(std::string_view name, DefaultHeuristic& heuristic) {
    heuristic.level = name == "level" || name == "true" || name == "false";
    if (name == "pos" || name == "true" || name == "neg" || name == "false") {
        heuristic.sign = name == "pos" || name == "true";
    }
    heuristic.factor = name == "factor";
    heuristic.init = name == "init";
    return heuristic.modifies();
}

bool addAtomClass(std::string_view name, DefaultHeuristic& heuristic) {
    const std::map<std::string_view, bool*> classes{{"scc", &heuristic.onLoops},
                                                    {"hcc", &heuristic.onHeadCycles},
                                                    {"disj", &heuristic.onDisjunctions},
                                                    {"opt", &heuristic.onCosts},
                                                    {"show", &heuristic.onShown}};
    if (classes.contains(name)) {
        *classes.at(name) = true;
    }
    return classes.contains(name) || name == "all";
}

bool parseDefaultHeuristic(std::string_view text, DefaultHeuristic& heuristic) {
    std::size_t comma = text.find(',');
    bool isValid = setModifier(text.substr(0, comma), heuristic);
    while (comma != std::string_view::npos) {
        text.remove_prefix(comma + 1);
        comma = text.find(',');
        isValid = addAtomClass(text.substr(0, comma), heuristic) && isValid;
    }
    return isValid;
}

} // namespace

void HeuristicOptions::declare(CommandLine& line) {
    line.choice("--heuristic", {"domain", "Domain", "none"}, heuristic_,
                "Follow #heuristic, or do not (default domain)");
    line.text("--dom-mod", "MODIFIER[,ATOMS]", default_,
              "A heuristic for the other atoms: level, pos, true, neg, false, init or factor, on all, scc, hcc, disj, "
              "opt or show");
    line.choice("--enum-mode", {"domRec"}, enumeration_,
                "List only the answer sets that the heuristics prefer, such as subset-minimal ones");
}

void HeuristicOptions::check(const CommandLine& line, Options& options) const {
    if (!default_.empty() && !parseDefaultHeuristic(default_, options.search.defaultHeuristic)) {
        line.reject(formatted("--dom-mod: '{}' is not of the form false,show", printable(default_)));
    }
    options.recordsPreferences = !enumeration_.empty();
    if (heuristic_ == "none" && (options.recordsPreferences || !default_.empty())) {
        line.reject("--heuristic=none excludes --dom-mod and --enum-mode");
    }
    if (options.recordsPreferences && options.mode != Mode::AnswerSets) {
        line.reject("--enum-mode excludes --brave and --cautious");
    }
    // Consequences are the same in any order, and found sooner in their own.
    options.search.followsHeuristics = heuristic_ != "none" && options.mode == Mode::AnswerSets;
}

} // namespace dlpa::solver

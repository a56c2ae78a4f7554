// What a command line asks for.
#pragma once

#include "common/tool/watchdog.hpp"
#include "drivers/clingo/role.hpp"
#include "grounder/session/options.hpp"
#include "solver/task/options.hpp"

namespace dlpa::clingo {

/// In the order of --outf.
enum class Layout : std::uint8_t { Text, Competition, Json, None };

/// Which of a series are printed, in the order of --quiet. An optimal model counts as a last one.
enum class Printed : std::uint8_t { All, Last, None };

struct AtomFormat {
    std::string before;
    std::string after;
};

struct Style {
    Layout layout = Layout::Text;
    Integer verbosity = 1;
    Printed models = Printed::All;
    Printed costs = Printed::All; ///< and the bounds on consequences
    Printed calls = Printed::None;
    std::optional<AtomFormat> atoms;
    char separator = ' ';
    bool statistics = false;
    bool lowerBounds = false; ///< clingo has them only if it optimises by cores
    /// An application's. It takes the place of the line of atoms, and is given what would print that.
    std::function<void(const std::function<void()>&)> modelPrinter;
};

struct Reification {
    bool components = false;
    bool steps = false;
};

struct Request {
    static constexpr std::uint64_t usualSeed = 1; ///< clingo's

    Role role = Role::Clingo;
    Role mode = Role::Clingo;
    std::vector<std::string> arguments;
    std::string banner;                          ///< of an application, in the place of the role's
    std::map<std::string, std::string> settings; ///< the value of each option that was given, by its full name
    bool wantsHelp = false;
    bool wantsVersion = false;
    std::vector<std::string> files;
    ResourceLimits limits;

    grounder::Options grounding;
    std::string showStatements; ///< for --show-preds
    bool warnsOfRepeatedFiles = true;
    bool readsExtensions = false;

    /// If not empty, the ground program is written instead of solved: in a format of exportSteps, or as "reify".
    std::string groundFormat;
    Reification reification;
    bool preservesFacts = false;

    /// Its limit on answers, its stop token and `improving` are settled for each call.
    solver::Options solving;
    std::string configuration;               ///< a file with further options
    std::optional<std::uint64_t> modelLimit; ///< 0 for all; the default depends on the task
    bool listsOptima = false;
    std::vector<Integer> sufficientCosts; ///< --opt-stop
    bool hasDefaultHeuristic = false;
    std::uint64_t seed = usualSeed;

    Style style;
};

} // namespace dlpa::clingo

#include "drivers/clingo/arguments.hpp"
#include "drivers/clingo/option.hpp"

namespace dlpa::clingo {
namespace {

void setModelLimit(Request& request, const Value& value) {
    if (const Integer limit = value.integersFrom(0).front(); limit >= 0) {
        request.modelLimit = limit;
    }
}

void setOptimisation(Request& request, const Value& value) {
    request.listsOptima = value.placeAmong("optN").has_value();
    if (value.placeAmong("enum")) {
        request.solving.costs = solver::Costs::Report;
    }
    if (value.placeAmong("ignore")) {
        request.solving.costs = solver::Costs::Ignore;
    } else {
        request.solving.costLimit = value.integersFrom(1);
    }
}

void setSufficientCosts(Request& request, const Value& value) {
    if (value.fits("{INTEGER}")) {
        request.sufficientCosts = value.integersFrom(0);
    }
}

void setEnumeration(Request& request, const Value& value) {
    if (value.fits("user")) {
        throw Refusal{"it is for programs that bring their own enumerator"};
    }
    if (value.fits("brave|cautious|query")) {
        request.solving.mode = value.fits("brave") ? solver::Mode::Brave : solver::Mode::Cautious;
    }
    request.solving.recordsPreferences = value.fits("domRec");
}

void setProjection(Request& request, const Value& value) {
    request.solving.project = !value.isOff();
    if (const std::optional<std::size_t> place = value.placeAmong("show|project")) {
        request.solving.projectOn = *place == 0 ? solver::ProjectOn::Shown : solver::ProjectOn::Stated;
    }
}

void setSolveLimit(Request& request, const Value& value) {
    const auto limitIn = [&](std::size_t field) -> std::optional<std::uint64_t> {
        const bool isGiven = field < value.size() && value.natural(field) != greatestNatural;
        return isGiven ? std::optional{value.natural(field)} : std::nullopt;
    };
    if (value.fits("0..,[0..]")) {
        request.solving.conflictLimit = limitIn(0);
        request.solving.restartLimit = limitIn(1);
    }
}

/// The old numeric values are the places in the first list, and sums of powers of two for the second.
void setDefaultHeuristic(Request& request, const Value& value) {
    if (value.isOff()) {
        return;
    }
    enum Modifier : std::uint8_t { None, Level, Positive, True, Negative, False, Init, Factor };
    const std::optional<std::size_t> named = value.placeAmong("no|level|pos|true|neg|false|init|factor");
    const auto modifier = static_cast<Modifier>(named ? *named : value.natural());
    solver::DefaultHeuristic& heuristic = request.solving.search.defaultHeuristic;
    heuristic.level = modifier == Level || modifier == True || modifier == False;
    heuristic.init = modifier == Init;
    heuristic.factor = modifier == Factor;
    if (modifier >= Positive && modifier <= False) {
        heuristic.sign = modifier <= True;
    }

    Integer picks = 0;
    for (std::size_t field = 1; field < value.size(); ++field) {
        const std::optional<std::size_t> place = value.placeAmong("all|scc|hcc|disj|opt|show", field);
        picks |= place ? (Integer{1} << *place) / 2 : value.natural(field);
    }
    for (bool* isPicked : {&heuristic.onLoops, &heuristic.onHeadCycles, &heuristic.onDisjunctions, &heuristic.onCosts,
                           &heuristic.onShown}) {
        *isPicked = picks % 2 != 0;
        picks /= 2;
    }
    request.hasDefaultHeuristic = true;
}

void setSigns(Request& request, const Value& value) {
    using enum solver::Signs;
    request.solving.search.signs = std::array{Own, Positive, Negative, Random}.at(*value.placeAmong("asp|pos|neg|rnd"));
}

void setConfiguration(Request& request, const Value& value) {
    if (!value.fits("auto|frumpy|jumpy|tweety|handy|crafty|trendy|many,[0..]")) {
        request.configuration = value.text();
    }
}

} // namespace

OptionGroup searchOptions() {
    static constexpr auto options = std::to_array<Option>({
        {.name = "models",
         .synonym = "number",
         .letter = 'n',
         .word = "N",
         .forms = "INTEGER",
         .help = "Stop after N models; 0 for all (default 1, but 0 for optimisation and consequences)",
         .apply = setModelLimit},
        {.name = "opt-mode",
         .word = "opt|optN|enum|ignore[,COST...]",
         .forms = "opt|optN|enum|ignore,[{INTEGER}]",
         .help = "Find an optimal model, all optimal ones, all with their costs, or ignore costs; none above COST",
         .apply = setOptimisation},
        {.name = "opt-stop",
         .word = "COST,...",
         .forms = "OFF {INTEGER}",
         .help = "Stop optimising at a model that costs no more than this",
         .apply = setSufficientCosts},
        {.name = "enum-mode",
         .letter = 'e',
         .word = "{auto,bt,record,domRec,brave,cautious}",
         .forms = "auto|bt|record|domRec|brave|cautious|query|user",
         .help = "List models, those that #heuristic prefers, or the atoms of some or of all",
         .apply = setEnumeration},
        {.name = "project",
         .word = "auto|show|project",
         .implicit = "auto",
         .forms = "OFF 0..7 auto|show|project,[0..3]",
         .negatable = true,
         .help = "Count models as one if they agree on the atoms of #project, or of #show",
         .apply = setProjection},
        {.name = "solve-limit",
         .word = "N[,M]",
         .forms = "OFF 0..,[0..]",
         .help = "Stop a call after N conflicts or M restarts",
         .apply = setSolveLimit},
        {.name = "parallel-mode",
         .letter = 't',
         .word = "N",
         .forms = "1..64,[compete|split]",
         .help = "Ground and search with N threads",
         .apply = [](Request& request,
                     const Value& value) { request.grounding.threads = request.solving.threads = value.natural(); }},
        {.name = "heuristic",
         .word = "{Domain,Vsids,Berkmin,Vmtf,Unit,None}",
         .forms = "domain|vsids|berkmin|vmtf,[0..] auto|unit|none,[0]",
         .help = "With Domain, follow #heuristic; the others have no effect",
         .apply =
             [](Request& request, const Value& value) {
                 request.solving.search.followsHeuristics = value.placeAmong("domain").has_value();
             }},
        {.name = "dom-mod",
         .word = "MODIFIER[,ATOMS...]",
         .forms = "OFF level|pos|true|neg|false|init|factor|1..7,[{all|scc|hcc|disj|opt|show}] "
                  "level|pos|true|neg|false|init|factor|1..7,0..31",
         .help = "Apply level, pos, true, neg, false, init or factor to all, scc, hcc, disj, opt or show",
         .apply = setDefaultHeuristic},
        {.name = "sign-def",
         .word = "{asp,pos,neg,rnd}",
         .forms = "asp|pos|neg|rnd",
         .help = "The value that a decision tries first",
         .apply = setSigns},
        {.name = "rand-freq",
         .word = "P",
         .forms = "OFF 0.0..1",
         .negatable = true,
         .help = "Make this share of the decisions at random",
         .apply =
             [](Request& request, const Value& value) {
                 request.solving.search.randomDecisions = value.isOff() ? 0 : value.real();
             }},
        {.name = "seed",
         .word = "N",
         .forms = "0..",
         .help = "The seed for --sign-def=rnd and --rand-freq",
         .apply = [](Request& request, const Value& value) { request.seed = value.natural(); }},
        {.name = "stats",
         .letter = 's',
         .word = "N",
         .implicit = "1",
         .forms = "OFF 1..3,[0..3]",
         .help = "Print figures on the program and the search",
         .apply = [](Request& request, const Value& value) { request.style.statistics = !value.isOff(); }},
        {.name = "opt-strategy",
         .word = "bb|usc[,TACTICS]",
         .forms = "0..19 bb,[lin|hier|inc|dec|0..19] usc,[OFF|0..15] usc,{disjoint|succinct|stratify} "
                  "usc,oll|one|k|pmres,[OFF|0..7] usc,oll|one|k|pmres,{disjoint|succinct|stratify} "
                  "usc,k,0..,[OFF|0..7] usc,k,0..,{disjoint|succinct|stratify}",
         .help = "With usc, the summary gives bounds on an unproven optimum; the search is the same",
         .apply =
             [](Request& request, const Value& value) {
                 request.style.lowerBounds = value.placeAmong("usc") || value.fits("4..19");
             }},
        {.name = "configuration",
         .word = "NAME|FILE",
         .help = "Take further options from the first configuration in FILE; a name of clingo's has no effect",
         .apply = setConfiguration},
        {.name = "tester",
         .word = "OPTIONS",
         .help = "Has no effect",
         .apply = [](Request&, const Value& value) { checkSearchOptions(value.text()); }},
        {.name = "parse-ext",
         .negatable = true,
         .help = "Is refused for smodels input, and has no effect on any other",
         .apply = [](Request& request, const Value& value) { request.readsExtensions = !value.isOff(); }},
    });
    return {"Solving", options};
}

} // namespace dlpa::clingo

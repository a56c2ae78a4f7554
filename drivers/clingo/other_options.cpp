// The options of clasp that we do not follow.
#include "drivers/clingo/option.hpp"

namespace dlpa::clingo {
namespace {

constexpr Option flag(std::string_view name) {
    return {.name = name};
}

constexpr Option valued(std::string_view name, std::string_view forms, std::string_view implicit = {}) {
    return {.name = name, .word = "VALUE", .implicit = implicit, .forms = forms};
}

constexpr Option negatable(Option option, char letter = '\0') {
    option.negatable = true;
    option.letter = letter;
    return option;
}

void refuseLemmas(Request& /*request*/, const Value& /*value*/) {
    throw Refusal{"its search neither reads nor writes what it learns"};
}

void refuseSupportedModels(Request& /*request*/, const Value& /*value*/) {
    throw Refusal{"it computes only answer sets"};
}

void refuseNumberedAtom(Request& /*request*/, const Value& value) {
    if (!value.fits("0")) {
        throw Refusal{"it numbers atoms in its own way; add a constraint to the program"};
    }
}

} // namespace

OptionGroup tuningOptions() {
    static constexpr auto options = std::to_array<Option>({
        valued("acyc-prop", "0..1", "1"),
        negatable(flag("backprop")),
        negatable(flag("berk-huang")),
        valued("block-restarts", "OFF 1..8388607,[1.0..5,0..,d|e|l|es|ls]"),
        negatable(valued("contraction", "OFF 1..,[no|decisionSeq|allUIP|dynamic]")),
        valued("counter-restarts", "OFF 1..,[0..]"),
        negatable(valued("del-cfl", "OFF SCHEDULE")),
        valued("del-estimate", "0..3", "1"),
        valued("del-glue", "0..15,[0..1]"),
        negatable(valued("del-grow", "OFF 1.0..,[0.0..,SCHEDULE]")),
        valued("del-init", "0.000001..,[0..,0..]"),
        negatable(valued("del-max", "OFF 1..,[0..]")),
        valued("del-on-restart", "0..100"),
        negatable(valued("deletion", "OFF basic|sort|ipSort|ipHeap,[1..100,activity|lbd|mixed]"), 'd'),
        negatable(valued("distribute", "OFF all|short|conflict|loop,[0..127,0..] "
                                       "all|short|conflict|loop,global|local,[0..127,0..]")),
        flag("dlp-old-map"),
        valued("eq", "0.."),
        flag("eq-dfs"),
        valued("forget-on-step", "OFF 0..15 {varScores|signs|lemmaScores|lemmas}"),
        valued("global-restarts", "OFF 1..,[SCHEDULE]"),
        negatable(flag("init-moms")),
        valued("init-watches", "rnd|first|least"),
        valued("integrate", "all|unsat|gp|active,[0..,all|ring|cube|cubex]"),
        flag("learn-explicit"),
        valued("lemma-out-dom", "input|output"),
        valued("lemma-out-lbd", "0.."),
        valued("lemma-out-max", "0.."),
        flag("lemma-out-txt"),
        negatable(flag("local-restarts")),
        negatable(valued("lookahead", "OFF atom|body|hybrid,[0..]", "atom")),
        valued("loops", "common|distinct|shared|no"),
        negatable(flag("nant")),
        flag("no-gamma"),
        flag("no-lookback"),
        valued("opt-heuristic", "OFF 0..3 {sign|model}"),
        valued("opt-usc-shrink", "OFF lin|inv|bin|rgs|exp|min,[0..31]"),
        valued("otfs", "0..2", "1"),
        {.name = "parse-maxsat", .synonym = "opt-sat", .negatable = true},
        valued("partial-check", "OFF 1..100,[0..]", "50"),
        valued("rand-prob", "OFF 1..,[0..]"),
        valued("reset-restarts", "no|repeat|disable"),
        negatable(flag("restart-on-model")),
        negatable(valued("restarts", "OFF SCHEDULE D,1..,0.000001..,[0..,d|e|l|es|ls,d|e|l|es|ls,0..] "
                                     "D,1..,0.000001..,0..,e|l|es|ls,n|r|b|br|rb,[d|e|l|es|ls,0..]"),
                  'r'),
        valued("reverse-arcs", "0..3", "1"),
        negatable(valued("sat-prepro", "OFF 0..3,[{INTEGER|iter=|occ=|time=|frozen=|size=}]", "2")),
        valued("save-progress", "0..", "1"),
        valued("score-other", "auto|no|loop|all"),
        valued("score-res", "auto|min|set|multiset"),
        negatable(valued("share", "no|auto|problem|learnt|all")),
        negatable(valued("shuffle", "OFF 1..,[0..]")),
        valued("sign-def-disj", "asp|pos|neg|rnd"),
        negatable(flag("sign-fix")),
        negatable(valued("strengthen", "OFF local|recursive,[all|short|binary,OFF|yes|on|true|1]")),
        negatable(valued("trans-ext", "no|all|choice|card|weight|scc|integ|dynamic")),
        flag("update-act"),
        negatable(valued("update-lbd", "OFF less|glucose|pseudo,[0..127]")),
        valued("update-mode", "propagate|conflict"),
        negatable(flag("vsids-acids")),
        valued("vsids-progress", "OFF 0..1023,[0..100,0..32767]"),
    });
    return {"Checked and without effect", options};
}

OptionGroup refusedOptions() {
    static constexpr auto options = std::to_array<Option>({
        {.name = "compute", .word = "LITERAL", .forms = "INTEGER", .apply = refuseNumberedAtom},
        {.name = "hcc-out",
         .word = "FILE",
         .apply = [](Request&, const Value&) { throw Refusal{"it does not write out its tests of minimality"}; }},
        {.name = "lemma-in", .word = "FILE", .apply = refuseLemmas},
        {.name = "lemma-out", .word = "FILE", .apply = refuseLemmas},
        {.name = "no-ufs-check", .apply = refuseSupportedModels},
        {.name = "print-portfolio",
         .apply = [](Request&, const Value&) { throw Refusal{"its threads are not set up by clasp's options"}; }},
        {.name = "supp-models", .apply = refuseSupportedModels},
    });
    return {"Refused", options};
}

} // namespace dlpa::clingo

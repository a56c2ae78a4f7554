#include "common/base/formatted.hpp"
#include "drivers/clingo/printer.hpp"

namespace dlpa::clingo {
namespace {

class TextPrinter final : public Printer {
public:
    TextPrinter(const Style& style, Output& output)
        : style_{style}, output_{output}, isCompetition_{style.layout == Layout::Competition},
          comment_{isCompetition_ ? "% " : ""}, costLabel_{isCompetition_ ? "COST " : "Optimization: "},
          atomFormat_{style.atoms.value_or(AtomFormat{"", isCompetition_ ? "." : ""})},
          betweenAtoms_{atomFormat_.after + style.separator + atomFormat_.before},
          betweenCosts_{style.separator + (style.separator == '\n' ? costLabel_ : "")} {}

    void beginRun(const std::string& banner, std::span<const std::string> files) override {
        constexpr std::size_t longestName = 39;
        const std::string& name = files.front();
        note(1, banner);
        note(1, formatted("Reading from {}{}",
                          name.size() <= longestName ? name : "..." + name.substr(name.size() + 1 - longestName),
                          files.size() > 1 ? " ..." : ""));
    }

    void beginCall(std::uint64_t number, double /*time*/) override {
        if (style_.calls != Printed::None) {
            note(1, rule());
            note(2, formatted("{:<13}: {}", "Call", number));
        }
    }

    void beginSearch(double secondsOfReading) override {
        note(2, formatted("{:<13}: {:.3f}s", "Reading", secondsOfReading));
        note(1, "Solving...");
    }

    void witness(const Witness& witness) override {
        text_.clear();
        if (style_.verbosity > 0) {
            text_.append(comment_).append("Answer: ");
            appendNumber(witness.number, text_);
            text_ += " (Time: ";
            appendSeconds(witness.time, text_);
            text_ += "s)\n";
        }
        if (witness.atoms) {
            text_ += isCompetition_ ? "ANSWER\n" : "";
            style_.modelPrinter ? letApplicationPrint(*witness.atoms) : appendAtoms(*witness.atoms);
        }
        if (const std::optional<Estimate>& estimate = witness.consequences) {
            text_ += formatted("{}Consequences: [{};{}]\n", comment_, estimate->least, estimate->most);
        }
        if (!witness.costs.empty()) {
            text_ += costLabel_;
            appendCosts(witness.costs, betweenCosts_, text_);
            text_ += '\n';
        }
        output_.write(text_);
    }

    void endSearch() override { note(style_.calls == Printed::None ? 2 : 1, rule()); }

    void summary(const Outcome& outcome, Scope scope) override {
        if (scope == Scope::Run && style_.calls != Printed::None) {
            note(1, formatted("{:=^90}|", " Accumulation "));
        }
        printVerdict(outcome.verdict());
        if (style_.verbosity == 0 && !style_.statistics) {
            return;
        }
        note(0, "");
        printCounts(outcome);
        if (scope == Scope::Run) {
            row("Calls", std::to_string(outcome.calls));
        }
        const Times& times = outcome.times;
        row("Time", formatted("{:.3f}s (Solving: {:.2f}s 1st Model: {:.2f}s Unsat: {:.2f}s)", times.total,
                              times.solving, times.toFirstModel, times.afterLastModel));
        row("CPU Time", formatted("{:.3f}s", times.processor));
        if (outcome.threads > 1) {
            row("Threads", formatted("{:<8}", outcome.threads));
        }
        if (style_.statistics && outcome.figures) {
            printFigures(*outcome.figures);
            for (const UserStatistic& statistic : outcome.userStatistics) {
                printUserStatistic(statistic, statistic.name, "");
            }
        }
    }

private:
    static std::string rule() { return std::string(90, '-') + '|'; }

    /// A line that is no answer, from this verbosity on.
    void note(Integer verbosity, std::string_view text) {
        if (style_.verbosity >= verbosity) {
            output_.write(formatted("{}{}\n", comment_, text));
        }
    }

    void row(std::string_view key, std::string_view value) {
        note(0, formatted("{:<{}}: {}", key, 13 + comment_.size(), value));
    }

    void letApplicationPrint(std::span<const std::string_view> atoms) {
        const auto hand = [&] {
            output_.write(std::exchange(text_, {}));
            output_.flush();
        };
        hand();
        style_.modelPrinter([&] {
            appendAtoms(atoms);
            hand();
        });
    }

    /// It sizes the line first, since appending atom by atom takes as long as finding an easy model.
    void appendAtoms(std::span<const std::string_view> atoms) {
        if (!atoms.empty()) {
            text_ += atomFormat_.before;
            std::size_t size = 0;
            std::ranges::for_each(atoms, [&](std::string_view atom) { size += atom.size() + betweenAtoms_.size(); });
            text_.resize(text_.size() + size);
            char* next = &text_[text_.size() - size];
            for (const std::string_view atom : atoms) {
                next = std::copy(atom.begin(), atom.end(), next);
                for (const char byte : betweenAtoms_) {
                    *next++ = byte;
                }
            }
            text_.resize(text_.size() - 1 - atomFormat_.before.size());
        }
        text_ += '\n';
    }

    void printVerdict(Verdict verdict) {
        const std::array competition{"UNKNOWN\n", "", "INCONSISTENT\n", "OPTIMUM\n"};
        output_.write(isCompetition_ ? competition.at(static_cast<std::size_t>(verdict))
                                     : formatted("{}\n", wordsFor(verdict)));
    }

    void printCounts(const Outcome& outcome) {
        const std::string_view more = outcome.isComplete ? "" : "+";
        if (outcome.signal != 0) {
            row(outcome.interruptionName(), "1");
        }
        row("Models", formatted("{}{}", outcome.models, more));
        if (outcome.hasConsequences()) {
            row(formatted("  {}", outcome.reasoningName()), outcome.isComplete ? "yes" : "unknown");
        }
        if (outcome.hasModel && outcome.goal.hasCosts) {
            row("  Optimum", outcome.hasOptimum() ? "yes" : "unknown");
        }
        if (outcome.hasModel && outcome.goal.optimises) {
            if (outcome.optimalModels > 1) {
                row("  Optimal", std::to_string(outcome.optimalModels));
            }
            std::string costs;
            appendCosts(outcome.costs, " ", costs);
            row("Optimization", costs);
        }
        if (outcome.hasConsequences()) {
            row("Consequences", formatted("{}{}", outcome.consequences.least, more));
        }
        if (outcome.hasGap()) {
            row("Bounds", boundsOf(outcome));
        }
    }

    static std::string boundsOf(const Outcome& outcome) {
        std::string text;
        for (std::size_t level = 0; level < outcome.lowerBounds.size(); ++level) {
            const std::string lower = std::to_string(outcome.lowerBounds[level].weight);
            const std::string upper = level < outcome.costs.size() ? std::to_string(outcome.costs[level].weight) : "*";
            text += (level > 0 ? " " : "") + (lower == upper ? lower : formatted("[{};{}]", lower, upper));
        }
        return text;
    }

    void printFigures(const Figures& figures) {
        const auto count = [&](std::string_view key, std::uint64_t number) { row(key, formatted("{:<8}", number)); };
        note(0, "");
        count("Choices", figures.search.decisions);
        count("Conflicts", figures.search.conflicts);
        count("Restarts", figures.search.restarts);
        note(0, "");
        count("Rules", figures.rules);
        count("Atoms", figures.atoms);
        row("Tight", figures.loops == 0 ? "Yes"
                                        : formatted("{:<8} (SCCs: {} Non-Hcfs: {})", "No", figures.loops,
                                                    figures.loopsWithHeadCycles));
        row("Variables", formatted("{:<8} (Eliminated: {:>4})", figures.variables, figures.search.eliminated));
        note(0, "");
    }

    void printUserStatistic(const UserStatistic& statistic, const std::string& name, const std::string& indent) {
        using Kind = UserStatistic::Kind;
        if (statistic.kind != Kind::Array) {
            statistic.kind == Kind::Map ? note(0, indent + name) : row(indent + name, spelled(statistic.value));
        }
        for (const UserStatistic& part : statistic.parts) {
            statistic.kind == Kind::Map
                ? printUserStatistic(part, part.name, indent + "  ")
                : printUserStatistic(part, formatted("[{} {}]", name, &part - statistic.parts.data()), indent);
        }
    }

    const Style& style_;
    Output& output_;
    bool isCompetition_;
    std::string comment_;
    std::string costLabel_;
    AtomFormat atomFormat_;
    std::string betweenAtoms_;
    std::string betweenCosts_;
    std::string text_;
};

} // namespace

std::unique_ptr<Printer> makeTextPrinter(const Style& style, Output& output) {
    return std::make_unique<TextPrinter>(style, output);
}

} // namespace dlpa::clingo

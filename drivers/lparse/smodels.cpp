#include "common/base/formatted.hpp"
#include "common/formats/load.hpp"
#include "common/io/output.hpp"
#include "common/tool/tool.hpp"
#include "drivers/lparse/commands.hpp"
#include "drivers/lparse/minimize_lines.hpp"
#include "solver/output/answer_text.hpp"
#include "solver/session/session.hpp"

#include <charconv>

namespace dlpa::lparse {
namespace {

constexpr std::string_view usage =
    "usage: smodels [N] [-nolookahead] [-backjump] [-randomize] [-tries N] [-conflicts N] [-seed N] < FILE";

std::optional<std::uint64_t> naturalNumber(std::string_view word) {
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(std::to_address(word.begin()), std::to_address(word.end()), number);
    return error == std::errc{} && end == std::to_address(word.end()) ? std::optional{number} : std::nullopt;
}

/// Returns the number of models, if they give one. The options but for the seed steer a search that ours does not have.
std::optional<std::uint64_t> read(std::span<const std::string_view> words, solver::Options& options) {
    std::optional<std::uint64_t> models;
    for (std::size_t index = 0; index < words.size(); ++index) {
        const std::string_view word = words[index];
        if (word == "-tries" || word == "-conflicts" || word == "-seed") {
            const auto value = naturalNumber(++index < words.size() ? words[index] : "");
            if (!value) {
                throw Failure{"smodels", formatted("{} needs a natural number", word), usage};
            }
            options.search.seed = word == "-seed" ? *value : options.search.seed;
        } else if (naturalNumber(word)) {
            models = naturalNumber(word);
        } else if (word != "-nolookahead" && word != "-backjump" && word != "-randomize") {
            throw Failure{"smodels", formatted("the option {} is not supported", printable(word)), usage};
        }
    }
    return models;
}

/// Under minimize statements, each model is better than the one before.
class ModelPrinter final : public solver::AnswerListener {
public:
    ModelPrinter(Output& output, std::vector<std::string> minimizeLines, std::uint64_t limit)
        : output_{output}, minimizeLines_{std::move(minimizeLines)}, limit_{limit} {}

    void onAnswer(const solver::Answer& answer) override {
        if (hasEnough() || (!answer.costs.empty() && std::ranges::equal(answer.costs, costs_))) {
            return;
        }
        costs_.assign(answer.costs.begin(), answer.costs.end());
        text_.spell(answer);
        std::string lines = formatted("Answer: {}\nStable Model: ", ++count_);
        std::ranges::for_each(text_.atoms(), [&](std::string_view atom) { lines.append(atom) += ' '; });
        lines += '\n';
        for (Integer level = std::ssize(minimizeLines_); const std::string& statement : minimizeLines_) {
            const auto cost = std::ranges::find(costs_, --level, &solver::Cost::level); // the reader counts from 0
            lines += formatted("{} min = {}\n", statement, cost == costs_.end() ? 0 : cost->weight);
        }
        output_.write(lines);
        if (hasEnough()) {
            stop.request_stop();
        }
    }
    void onPause() override { output_.flush(); }

    [[nodiscard]] bool hasEnough() const { return count_ == limit_ && limit_ != 0; }

    std::stop_source stop;

private:
    Output& output_;
    std::vector<std::string> minimizeLines_;
    std::uint64_t limit_;
    std::uint64_t count_ = 0;
    std::vector<solver::Cost> costs_;
    solver::AnswerText text_;
};

/// Those of Smodels' figures that have no counterpart here are 0.
std::string figures(const GroundProgram& program, const solver::Summary& summary, double seconds) {
    return formatted("Duration: {:.3f}\nNumber of choice points: {}\nNumber of wrong choices: {}\nNumber of atoms: {}\n"
                     "Number of rules: {}\nNumber of picked atoms: 0\nNumber of forced atoms: 0\n"
                     "Number of truth assignments: 0\nSize of searchspace (removed): {} (0)\n",
                     seconds, summary.search.decisions, summary.search.conflicts, program.atomLimit() - 1,
                     program.ruleCount(), summary.variables);
}

ExitStatus solve(std::span<const std::string_view> arguments) {
    const auto start = std::chrono::steady_clock::now();
    solver::Options options;
    const std::optional<std::uint64_t> models = read(arguments, options);
    const std::string text = Input{"-"}.takeRest();
    Input input{"<stdin>", text};
    const GroundProgram program = loadProgram(input);
    if (saysItIsGround(text)) {
        throw Failure{"smodels", "this is not Lparse's numeric format", "give it to dlpa-solve"};
    }
    const std::string_view trimmed = std::string_view{text}.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    const std::uint64_t limit =
        models.value_or(naturalNumber(trimmed.substr(trimmed.find_last_of(" \t\n") + 1)).value_or(1));

    FileOutput output{"-"};
    output.write("smodels version 2.28. Reading...done\n");
    ModelPrinter printer{output, minimizeLines(text), limit};
    options.improving = options.optimises(program);
    options.answerLimit = options.improving ? 1 : limit;
    options.stop = printer.stop.get_token();
    const solver::Summary summary = solver::solve(program, options, printer);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    output.write((printer.hasEnough() ? "True\n" : "False\n") + figures(program, summary, spent.count()));
    output.commit();
    return ExitStatus::Finished;
}

} // namespace

int runSmodels(std::span<const std::string_view> arguments) {
    return runTool("smodels", [&] { return solve(arguments); });
}

} // namespace dlpa::lparse

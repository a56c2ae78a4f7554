#include "common/base/formatted.hpp"
#include "common/formats/exchange/exchange.hpp"
#include "common/io/descriptors.hpp"
#include "common/tool/tool.hpp"
#include "drivers/control/workspace.hpp"
#include "drivers/lparse/commands.hpp"
#include "grounder/tool/watch.hpp"

namespace dlpa::lparse {
namespace {

using grounder::lparse::Settings;

constexpr std::string_view help = R"(usage: lparse [OPTION]... [FILE]...
Grounds a program in Lparse's language for smodels. This is dlpa.

  -c NAME=INT  define a constant
  -n N         ask for N models, or with 0 for all
  -t           write text that dlpa and gringo read
  -d KIND      none hides the atoms of domain predicates; all, facts and positive show them
  -w N         the default weight
  -W KIND      none turns the warnings off
  --drop-quotes, --separate-weight-definitions
  --dlp, --dlp-choice, --true-negation  are always on
)";

std::string written(const GroundProgram& program, const Settings& settings) {
    StringOutput draft;
    const auto writer = settings.writesText ? makeTextWriter(program, draft) : makeSmodelsWriter(program, draft);
    writer->writeStep({});
    writer->finish();
    std::string text = draft.take();
    if (!settings.writesText) { // its last line is the number of models
        text.replace(text.rfind('\n', text.size() - 2), std::string::npos,
                     formatted("\n{}\n", settings.models.value_or(1)));
    }
    return text;
}

std::string grounded(std::span<const std::string_view> words) {
    Settings settings{.isCommand = true};
    grounder::Arguments arguments;
    try {
        const auto files = settings.read(words);
        arguments.files.assign(files.begin(), files.end());
    } catch (const std::invalid_argument& fault) {
        throw Failure{"lparse", fault.what(), "see --help"};
    }
    if (arguments.files.empty()) {
        arguments.files = {"-"};
    }
    arguments.options.dialect = grounder::Dialect::Lparse;
    arguments.options.lparse = &settings;
    arguments.options.warnings.apply(settings.warns ? "all" : "none");
    grounder::Watch watch{arguments};
    std::optional<control::Workspace> workspace;
    watch.over([&] {
        std::vector<SourceFile> files = readInputs(arguments);
        workspace.emplace(std::move(arguments.options)).addText({}, std::move(files));
        workspace->nextStep();
    });
    return written(workspace.value().program(), settings);
}

} // namespace

int runLparse(std::span<const std::string_view> arguments) {
    const std::string_view first = arguments.empty() ? "" : arguments.front();
    const int status = runTool("lparse", [&] {
        FileOutput output{"-"};
        output.write(first == "--help" || first == "-h"      ? std::string{help}
                     : first == "--version" || first == "-v" ? "lparse version 1.1.1 (dlpa)\n"
                                                             : grounded(arguments));
        output.commit();
        return ExitStatus::Finished;
    });
    constexpr int lparsesError = 2;
    return status == static_cast<int>(ExitStatus::BadInput) ? lparsesError : status;
}

} // namespace dlpa::lparse

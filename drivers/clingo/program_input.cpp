#include "drivers/clingo/program_input.hpp"

#include "common/base/formatted.hpp"
#include "common/formats/load.hpp"
#include "common/io/descriptors.hpp"
#include "common/text/characters.hpp"
#include "drivers/clingo/handover.hpp"
#include "drivers/clingo/status.hpp"
#include "drivers/control/solve_call.hpp"
#include "grounder/parse/include_search.hpp"

#include <filesystem>

namespace dlpa::clingo {
namespace {

bool mayLeadToScript(const SourceFile& file) {
    return file.text.find("#script") != std::string::npos || file.text.find("#include") != std::string::npos;
}

} // namespace

ProgramInput::ProgramInput(const Request& request)
    : request_{request}, paths_{request.files.empty() ? std::vector<std::string>{"-"} : request.files} {
    if (request.mode == Role::Clasp) {
        ground_ = std::make_unique<Input>(paths_.front());
        if (ground_->peek(1).empty()) {
            throw WrongUsage{"bad input stream: it is empty", status::didNotRun};
        }
    }
}

ProgramSource& ProgramInput::open() {
    std::vector<SourceFile> files = isGround() ? std::vector<SourceFile>{} : readSources();
    if (isGround()) {
        checkFormat();
        reader_ = openProgram(*ground_);
        session_.emplace(reader_->program());
        return *reader_;
    }
    workspace_.emplace(request_.grounding).addText({}, std::move(files));
    if (const std::vector<grounder::Script> scripts = workspace_->takeScripts(); !scripts.empty()) {
        handOverToPython(request_, consumed_, scripts.front().place);
    }
    consumed_ = {};
    return *workspace_;
}

solver::Summary ProgramInput::solve(const solver::Options& options, solver::AnswerListener& listener) {
    if (workspace_) {
        return control::SolveCall{*workspace_, {}}.run(options, listener);
    }
    return reader_->program().isInSteps() ? session_->solve(options, listener)
                                          : std::move(*session_).solve(options, listener);
}

void ProgramInput::checkFormat() const {
    const std::string& name = ground_->name();
    if (paths_.size() > 1 || !request_.showStatements.empty()) {
        throw Failure{name, "a ground program can have no further file, and no --show-preds", "give it alone"};
    }
    const std::string_view start = ground_->peek(2);
    const bool isDimacs = start == "c " || start == "c\n" || start == "p ";
    if (isDimacs || start.starts_with('*')) {
        throw Failure{name, formatted("dlpa does not support {} input", isDimacs ? "DIMACS" : "OPB"),
                      "it reads aspif, smodels and its own formats"};
    }
    if (request_.readsExtensions && isDigit(start.front())) {
        throw Failure{name, "dlpa does not support --parse-ext for smodels input",
                      "use aspif, which has #heuristic and #edge"};
    }
}

/// It stops at a file that is ground.
std::vector<SourceFile> ProgramInput::readSources() {
    std::vector<SourceFile> files;
    std::vector<std::pair<std::string, std::size_t>> pipes;
    grounder::SeenFiles seen;
    for (const std::string& path : paths_) {
        if (!seen.add(path)) {
            printMessage(request_.warnsOfRepeatedFiles
                             ? formatted("<cmd>: warning: already included file:\n  {}\n\n", path)
                             : "");
            continue;
        }
        auto input = std::make_unique<Input>(path);
        if (saysItIsGround(input->peek(16))) {
            ground_ = std::move(input);
            return {};
        }
        if (std::error_code ignored; path == "-" || !std::filesystem::is_regular_file(path, ignored)) {
            pipes.emplace_back(path, files.size());
        }
        files.push_back({input->name(), input->takeSource()});
    }
    if (!pipes.empty() && std::ranges::any_of(files, mayLeadToScript)) {
        std::ranges::for_each(pipes, [&](const auto& pipe) {
            consumed_.push_back({pipe.first, files[pipe.second].text});
        });
    }
    if (!request_.showStatements.empty()) {
        files.push_back({"<cmd>", request_.showStatements});
    }
    return files;
}

} // namespace dlpa::clingo

#include "drivers/clingo/program_input.hpp"

#include "common/base/formatted.hpp"
#include "common/formats/dlpg/layout.hpp"
#include "common/formats/load.hpp"
#include "common/io/descriptors.hpp"
#include "common/text/characters.hpp"
#include "drivers/clingo/status.hpp"
#include "drivers/control/grounded_program.hpp"
#include "grounder/parse/include_search.hpp"

namespace dlpa::clingo {
namespace {

bool isAspifOrDlpg(Input& input) {
    const std::string_view start = input.peek(std::max<std::size_t>(5, dlpg::magic.size()));
    return start.starts_with(dlpg::magic) || (start.starts_with("asp ") && start.size() > 4 && isDigit(start[4]));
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
        source_ = openProgram(*ground_);
    } else {
        source_ = std::make_unique<GroundedProgram>(std::move(files), request_.grounding);
    }
    return *source_;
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
    grounder::SeenFiles seen;
    for (const std::string& path : paths_) {
        if (!seen.add(path)) {
            printMessage(request_.warnsOfRepeatedFiles
                             ? formatted("<cmd>: warning: already included file:\n  {}\n\n", path)
                             : "");
            continue;
        }
        auto input = std::make_unique<Input>(path);
        if (isAspifOrDlpg(*input)) {
            ground_ = std::move(input);
            return {};
        }
        files.push_back({input->name(), input->takeSource()});
    }
    if (!request_.showStatements.empty()) {
        files.push_back({"<cmd>", request_.showStatements});
    }
    return files;
}

} // namespace dlpa::clingo

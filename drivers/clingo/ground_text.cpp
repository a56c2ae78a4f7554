#include "drivers/clingo/ground_text.hpp"

#include "common/formats/export.hpp"
#include "drivers/clingo/reify.hpp"

namespace dlpa::clingo {

/// Not before the program has its header.
void GroundText::start() {
    if (!writer_) {
        writer_ = writerFor(program_, format_ == "reify" ? "aspif" : format_, draft_);
    }
}

void GroundText::addStep() {
    start();
    writer_->writeStep(std::exchange(pending_, Increment::after(program_)));
}

void GroundText::write(Output& output) {
    start();
    writer_->finish();
    const std::string_view draft = draft_.content();
    if (format_ == "reify") {
        Input aspif{"the ground program", std::string{draft}};
        reify(aspif, reification_, output);
    } else {
        // The first line of our text names the dialect, of which clingo has only one.
        output.write(format_ == "text" ? draft.substr(draft.find('\n') + 1) : draft);
    }
}

} // namespace dlpa::clingo

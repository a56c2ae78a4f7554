#include "drivers/python/native/stage.hpp"

#include "drivers/clingo/arguments.hpp"

namespace dlpa::python {

Stage::Stage(std::string_view role, const std::vector<std::string>& arguments)
    : request_{clingo::readRequest(clingo::roleOf(role),
                                   std::vector<std::string_view>(arguments.begin(), arguments.end()))} {}

void Stage::open(std::string banner, bool hasHead, decltype(clingo::Style::modelPrinter) modelPrinter) {
    if (transcript_) {
        throw std::logic_error{"the application has started already"};
    }
    request_.banner = std::move(banner);
    request_.style.modelPrinter = std::move(modelPrinter);
    output_.isMuted = hasHead;
    transcript_.emplace(request_, output_).beginCall();
    output_.isMuted = false;
}

clingo::Transcript& Stage::transcript() {
    return transcript_ ? *transcript_ : throw std::logic_error{"the application has not started"};
}

int Stage::finish() {
    transcript().withdrawCall();
    return transcript().finish();
}

} // namespace dlpa::python

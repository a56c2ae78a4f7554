#include "drivers/control/model_stream.hpp"

#include <utility>

namespace dlpa::control {

ModelStream::ModelStream(Search search, bool hasThreads, CallStack& stack) : search_{std::move(search)} {
    const auto handOver = [this](const Model& model) {
        current_ = model;
        coroutine_->suspend();
        return wantsMore_;
    };
    coroutine_ = makeCoroutine([this, handOver] { result_ = search_(handOver); }, hasThreads, stack);
}

ModelStream::~ModelStream() {
    try {
        finish();
    } catch (...) { // NOLINT(bugprone-empty-catch): nobody wants the result any more
    }
}

void ModelStream::start() {
    if (!hasStarted_) {
        advance();
    }
}

void ModelStream::advance() {
    hasStarted_ = true;
    current_.reset();
    if (search_) {
        coroutine_->resume();
    }
}

SolveResult ModelStream::finish() {
    wantsMore_ = false;
    while (current_) {
        advance();
    }
    hasStarted_ = true;
    search_ = {}; // which frees the Control, even if the search has never begun
    return result_;
}

} // namespace dlpa::control

#include "solver/search/decision_order.hpp"

namespace dlpa::solver {
namespace {

constexpr double decayFactor = 0.95;
constexpr double rescaleAbove = 1e100;

} // namespace

void DecisionOrder::addVariable(Variable variable) {
    activities_.add(0);
    phases_.add({});
    positions_.add(outsideHeap);
    noteUnassigned(~Literal{variable});
}

void DecisionOrder::bump(Variable variable, double share) {
    activities_[variable] += increment_ * share;
    if (positions_[variable] != outsideHeap) {
        raise(variable, positions_[variable]);
    }
}

void DecisionOrder::decay() {
    increment_ /= decayFactor;
    if (increment_ > rescaleAbove) {
        for (double& activity : activities_) {
            activity /= rescaleAbove;
        }
        increment_ /= rescaleAbove;
    }
}

void DecisionOrder::noteUnassigned(Literal literal) {
    prefer(literal);
    if (positions_[literal.id()] == outsideHeap) {
        heap_.emplace_back();
        raise(literal.id(), size32(heap_) - 1);
    }
}

std::optional<Literal> DecisionOrder::pick(const Trail& trail) {
    if (trail.size() == trail.variableCount()) {
        return std::nullopt;
    }
    while (!trail.isOpen(Literal{heap_.front()})) {
        popTop();
    }
    return phases_[heap_.front()];
}

void DecisionOrder::put(Variable variable, std::uint32_t position) {
    heap_[position] = variable;
    positions_[variable] = position;
}

void DecisionOrder::raise(Variable variable, std::uint32_t position) {
    for (; position > 0 && before(variable, heap_[(position - 1) / 2]); position = (position - 1) / 2) {
        put(heap_[(position - 1) / 2], position);
    }
    put(variable, position);
}

void DecisionOrder::popTop() {
    positions_[heap_.front()] = outsideHeap;
    const Variable last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) {
        return;
    }
    std::uint32_t position = 0;
    for (std::uint32_t child = 1; child < heap_.size(); child = 2 * position + 1) {
        if (child + 1 < heap_.size() && before(heap_[child + 1], heap_[child])) {
            ++child;
        }
        if (!before(heap_[child], last)) {
            break;
        }
        put(heap_[child], position);
        position = child;
    }
    put(last, position);
}

} // namespace dlpa::solver

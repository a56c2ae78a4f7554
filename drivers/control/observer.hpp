#pragma once

#include "common/formats/exchange/exchange.hpp"
#include "drivers/control/workspace.hpp"

namespace dlpa::control {

/// Takes a ground program as the statements of aspif, with each aggregate turned into rules.
class Observer {
public:
    Observer() = default;
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;
    virtual ~Observer() = default;

    virtual void rule(HeadKind kind, Numbers head, Numbers body) = 0;
    virtual void weightRule(AtomNumber head, Integer bound, WeightedNumbers body) = 0;
    virtual void minimize(Integer level, WeightedNumbers terms) = 0;
    virtual void project(Numbers atoms) = 0;
    /// The number is 0 for a fact.
    virtual void showAtom(const Term& atom, AtomNumber number) = 0;
    virtual void showTerm(const Term& term, Numbers condition) = 0;
    virtual void external(AtomNumber atom, ExternalValue value) = 0;
    virtual void heuristic(AtomNumber atom, const Heuristic& heuristic, Numbers condition) = 0;
    virtual void edge(Integer from, Integer to, Numbers condition) = 0;
};

/// The arguments must outlive it. It need not be given every step.
[[nodiscard]] std::unique_ptr<StepWriter> writerFor(Observer& observer, Workspace& workspace);

} // namespace dlpa::control

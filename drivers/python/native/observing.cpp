// Python's observers get the program through one object, whose methods have clingo's names and take plain numbers.
#include "drivers/python/native/controller.hpp"
#include "drivers/python/native/unlocking.hpp"

namespace dlpa::python {

class Forwarder final : public control::Observer {
public:
    explicit Forwarder(control::Workspace& workspace) : writer_{writerFor(*this, workspace)} {}

    void report(const Increment& step, py::handle target) {
        target_ = target;
        writer_->writeStep(step);
    }

    void rule(HeadKind kind, control::Numbers head, control::Numbers body) override {
        tell("rule", kind == HeadKind::Choice, listOf(head), listOf(body));
    }
    void weightRule(control::AtomNumber head, Integer bound, control::WeightedNumbers body) override {
        tell("weight_rule", false, std::array{head}, bound, listOf(body));
    }
    void minimize(Integer level, control::WeightedNumbers terms) override { tell("minimize", level, listOf(terms)); }
    void project(control::Numbers atoms) override { tell("project", listOf(atoms)); }
    void showAtom(const Term& atom, control::AtomNumber number) override { tell("output_atom", atom, number); }
    void showTerm(const Term& term, control::Numbers condition) override {
        tell("output_term", term, listOf(condition));
    }
    void external(control::AtomNumber atom, ExternalValue value) override {
        tell("external", atom, static_cast<int>(value));
    }
    void heuristic(control::AtomNumber atom, const Heuristic& heuristic, control::Numbers condition) override {
        tell("heuristic", atom, static_cast<int>(heuristic.modifier), heuristic.bias, heuristic.priority,
             listOf(condition));
    }
    void edge(Integer from, Integer to, control::Numbers condition) override {
        tell("acyc_edge", from, to, listOf(condition));
    }

private:
    template <class... Arguments> void tell(const char* method, const Arguments&... arguments) {
        callPython(target_.attr(method), py::make_tuple(arguments...));
    }

    template <class Item> static std::vector<Item> listOf(std::span<const Item> items) {
        return {items.begin(), items.end()};
    }

    std::unique_ptr<StepWriter> writer_;
    py::handle target_;
};

void Controller::report(const py::object& observer) {
    control::Workspace& observed = workspace();
    if (observed.latest().isEmpty(observed.program())) {
        return;
    }
    if (!forwarder_) {
        forwarder_ = std::make_shared<Forwarder>(observed);
    }
    forwarder_->report(observed.latest(), observer);
}

} // namespace dlpa::python

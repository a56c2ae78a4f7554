// Python's observers get the program through one object, whose methods have clingo's names and take plain numbers.
#include "drivers/python/native/controller.hpp"

namespace dlpa::python {

class Forwarder final : public control::Observer {
public:
    explicit Forwarder(control::Workspace& workspace) : writer_{writerFor(*this, workspace)} {}

    void report(const Increment& step, py::handle target) {
        target_ = target;
        writer_->writeStep(step);
    }

    void rule(HeadKind kind, control::Numbers head, control::Numbers body) override {
        target_.attr("rule")(kind == HeadKind::Choice, listOf(head), listOf(body));
    }
    void weightRule(control::AtomNumber head, Integer bound, control::WeightedNumbers body) override {
        target_.attr("weight_rule")(false, std::array{head}, bound, listOf(body));
    }
    void minimize(Integer level, control::WeightedNumbers terms) override {
        target_.attr("minimize")(level, listOf(terms));
    }
    void project(control::Numbers atoms) override { target_.attr("project")(listOf(atoms)); }
    void showAtom(const Term& atom, control::AtomNumber number) override { target_.attr("output_atom")(atom, number); }
    void showTerm(const Term& term, control::Numbers condition) override {
        target_.attr("output_term")(term, listOf(condition));
    }
    void external(control::AtomNumber atom, ExternalValue value) override {
        target_.attr("external")(atom, static_cast<int>(value));
    }
    void heuristic(control::AtomNumber atom, const Heuristic& heuristic, control::Numbers condition) override {
        target_.attr("heuristic")(atom, static_cast<int>(heuristic.modifier), heuristic.bias, heuristic.priority,
                                  listOf(condition));
    }
    void edge(Integer from, Integer to, control::Numbers condition) override {
        target_.attr("acyc_edge")(from, to, listOf(condition));
    }

private:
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

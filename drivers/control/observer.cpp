#include "drivers/control/observer.hpp"

#include "common/base/formatted.hpp"
#include "common/formats/exchange/basic_program.hpp"
#include "drivers/control/conversion.hpp"

namespace dlpa::control {
namespace {

class ObserverWriter final : public BasicWriter {
public:
    ObserverWriter(Observer& observer, Workspace& workspace)
        : BasicWriter{workspace.program()}, observer_{observer}, workspace_{workspace}, atoms_{workspace.atoms()} {}

    void writeStep(const Increment& step) override {
        nameBodiesOfWeakConstraints(step);
        const Workspace::Claim claim{workspace_, Workspace::Activity::Reading};
        forEachFact(step, [&](const Term& fact, Visibility /*visibility*/) {
            observer_.rule(HeadKind::Disjunction, std::array{atoms_.numberOf(fact)}, {});
        });
        lower(step);
        for (const auto [atom, value] : program().externalStatements().subspan(step.firstExternalStatement)) {
            observer_.external(atoms_.numberOf(atom), value);
        }
        for (std::uint32_t index = step.firstHeuristic; index < program().heuristicCount(); ++index) {
            const Heuristic heuristic = program().heuristic(index);
            observer_.heuristic(atoms_.numberOf(heuristic.atom), heuristic, conditionOf(heuristic.condition));
        }
        const auto node = [&](Symbol name) { return nodes_.try_emplace(name, std::ssize(nodes_)).first->second; };
        for (const GroundEdge& edge : program().edges().subspan(step.firstEdge)) {
            const Integer from = node(edge.from);
            observer_.edge(from, node(edge.to), conditionOf({&edge.condition, 1}));
        }
    }

    [[nodiscard]] std::string_view format() const override { return "aspif"; }
    AtomId newAtom() override { return AtomId{static_cast<std::size_t>(atoms_.addHelper())}; }

    [[nodiscard]] Integer fitted(WideInteger value, std::string_view what) const override {
        return fitsInteger(value) ? static_cast<Integer>(value) : throw refusal(formatted("{} {}", what, value));
    }

    void rule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body) override {
        if (!truth_) { // the first rule makes an atom that is always true, and most programs have no use for it
            truth_ = head.front();
            return;
        }
        std::vector<AtomNumber> literals;
        std::ranges::transform(body, std::back_inserter(literals), [&](GroundLiteral one) { return numberOf(one); });
        observer_.rule(kind, numbersOf(head), literals);
    }

    void weightRule(AtomId head, std::span<const WeightedGroundLiteral> terms, Integer bound) override {
        observer_.weightRule(numberOf(GroundLiteral{head}), bound, numbersOf(terms));
    }

    void minimize(Integer level, std::span<const WeightedGroundLiteral> terms) override {
        observer_.minimize(level, numbersOf(terms));
    }

    void project(std::span<const AtomId> atoms) override {
        if (!atoms.empty()) {
            observer_.project(numbersOf(atoms));
        }
    }

private:
    [[nodiscard]] bool needsStandIns() const override { return false; }
    AtomId numberFor(AtomId atom) override { return AtomId{static_cast<std::size_t>(atoms_.numberOf(atom))}; }

    /// Clients assume these literals and build on them, so they must be atoms that the solver has.
    void nameBodiesOfWeakConstraints(const Increment& step) {
        bodies_.clear();
        for (std::uint32_t index = step.firstWeakConstraint; index < program().weakConstraintCount(); ++index) {
            if (const std::span body = program().weakConstraint(index).body; body.size() > 1) {
                bodies_[index] = workspace_.assembler().conjunction(body);
            }
        }
    }

    GroundLiteral bodyOfWeakConstraint(std::uint32_t index) override {
        return bodies_.contains(index) ? shifted(bodies_[index]) : BasicWriter::bodyOfWeakConstraint(index);
    }

    [[nodiscard]] Failure refusal(std::string_view what) const override {
        return {"dlpa", formatted("an observer cannot be given {}", what), "save the ground program instead"};
    }

    void lowerOutput(const Increment& step) override {
        const SymbolTable& symbols = program().symbols();
        forEachFact(step, [&](const Term& fact, Visibility visibility) {
            if (visibility == Visibility::Shown) {
                observer_.showAtom(fact, 0);
            }
        });
        for (const AtomId atom : step.atoms(program())) {
            const Predicate* predicate =
                program().aggregate(atom) == nullptr ? &program().predicate(program().predicateOf(atom)) : nullptr;
            if (predicate != nullptr && predicate->visibility == Visibility::Shown) {
                observer_.showAtom(termOf(predicate->signature(), program().arguments(atom), symbols),
                                   atoms_.numberOf(atom));
            }
        }
        for (const auto [term, condition] : program().shownTerms().subspan(step.firstShownTerm)) {
            observer_.showTerm(termOf(term, symbols), conditionOf({&condition, 1}));
        }
    }

    template <class Visit> void forEachFact(const Increment& step, Visit visit) {
        for (const GroundProgram::FactBatch& batch : program().factBatches().subspan(step.firstFactBatch)) {
            const Predicate& predicate = program().predicate(batch.predicate);
            for (std::uint32_t row = 0; predicate.visibility != Visibility::Auxiliary && row < batch.count; ++row) {
                visit(termOf(predicate.signature(), program().facts(batch)[row], program().symbols()),
                      predicate.visibility);
            }
        }
    }

    /// The literal has been shifted.
    AtomNumber numberOf(GroundLiteral literal) {
        const auto number = static_cast<AtomNumber>(literal.id().index());
        if (literal.id() == truth_ && !std::exchange(hasStatedTruth_, true)) {
            observer_.rule(HeadKind::Disjunction, {&number, 1}, {});
        }
        return literal.negative() ? -number : number;
    }

    std::vector<AtomNumber> numbersOf(std::span<const AtomId> atoms) {
        std::vector<AtomNumber> numbers;
        std::ranges::transform(atoms, std::back_inserter(numbers),
                               [&](AtomId atom) { return numberOf(GroundLiteral{atom}); });
        return numbers;
    }

    std::vector<std::pair<AtomNumber, Integer>> numbersOf(std::span<const WeightedGroundLiteral> terms) {
        std::vector<std::pair<AtomNumber, Integer>> pairs;
        std::ranges::for_each(terms,
                              [&](const auto& term) { pairs.emplace_back(numberOf(term.literal), term.weight); });
        return pairs;
    }

    /// These have not been shifted.
    std::vector<AtomNumber> conditionOf(std::span<const GroundLiteral> literals) {
        std::vector<AtomNumber> numbers;
        for (const GroundLiteral literal : literals) {
            if (literal != alwaysTrue) {
                numbers.push_back(numberOf(shifted(literal)));
            }
        }
        return numbers;
    }

    Observer& observer_;
    Workspace& workspace_;
    Atoms& atoms_;
    std::map<std::uint32_t, GroundLiteral> bodies_;
    std::optional<AtomId> truth_;
    bool hasStatedTruth_ = false;
    std::map<Symbol, Integer> nodes_;
};

} // namespace

std::unique_ptr<StepWriter> writerFor(Observer& observer, Workspace& workspace) {
    return std::make_unique<ObserverWriter>(observer, workspace);
}

} // namespace dlpa::control

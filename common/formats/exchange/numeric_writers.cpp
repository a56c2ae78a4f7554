// aspif and smodels. The text is kept until a step is complete, so that a refusal leaves no half of a program behind.
#include "common/formats/exchange/basic_program.hpp"
#include "common/formats/exchange/exchange.hpp"

#include <array>
#include <charconv>
#include <set>

namespace dlpa {
namespace {

/// Lines of numbers.
class Lines {
public:
    template <class... Numbers> Lines& put(Numbers... numbers) {
        (putOne(static_cast<Integer>(numbers)), ...);
        return *this;
    }
    Lines& putAtoms(std::span<const AtomId> atoms) {
        put(atoms.size());
        std::ranges::for_each(atoms, [&](AtomId atom) { put(atom.index()); });
        return *this;
    }
    Lines& putText(std::string_view text) {
        text_.append(text) += ' ';
        return *this;
    }
    void end() { text_.back() = '\n'; }
    [[nodiscard]] std::string take() { return std::exchange(text_, {}); }

private:
    void putOne(Integer number) {
        std::array<char, 20> digits{};
        putText({digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
    }

    std::string text_;
};

class AspifWriter final : public BasicWriter {
public:
    AspifWriter(const GroundProgram& program, Output& output) : BasicWriter{program}, output_{output} {
        lines_.putText("asp").put(1, 0, 0);
        (program.isInSteps() ? lines_.putText("incremental") : lines_).end();
    }

    void writeStep(const Increment& step) override {
        lower(step);
        writeDirectives(step);
        lines_.put(0).end();
        output_.write(lines_.take());
    }

    void finish() override { output_.write(lines_.take()); }

    [[nodiscard]] std::string_view format() const override { return "aspif"; }

    void rule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body) override {
        lines_.put(1, kind).putAtoms(head).put(0, body.size());
        std::ranges::for_each(body, [&](GroundLiteral literal) { lines_.put(signedNumber(literal)); });
        lines_.end();
    }

    void weightRule(AtomId head, std::span<const WeightedGroundLiteral> terms, Integer bound) override {
        lines_.put(1, 0, 1, head.index(), 1, bound);
        endWith(terms);
    }

    void minimize(Integer level, std::span<const WeightedGroundLiteral> terms) override {
        lines_.put(2, fitted(level, "the level"));
        endWith(terms);
    }

    void show(std::string_view text, GroundLiteral condition) override {
        lines_.put(4, text.size()).putText(text);
        (condition == shifted(alwaysTrue) ? lines_.put(0) : lines_.put(1, signedNumber(condition))).end();
    }

    void project(std::span<const AtomId> atoms) override { lines_.put(3).putAtoms(atoms).end(); }

private:
    [[nodiscard]] bool needsStandIns() const override { return false; }

    void writeDirectives(const Increment& step) {
        for (const auto [atom, value] : program().externalStatements().subspan(step.firstExternalStatement)) {
            lines_.put(5, signedNumber(shifted(GroundLiteral{atom})), value).end();
        }
        // Beyond 32 bits, a heuristic says no more than "as far as possible".
        const auto clamped = [](Integer value) {
            return std::clamp<Integer>(value, -std::numeric_limits<std::int32_t>::max(),
                                       std::numeric_limits<std::int32_t>::max());
        };
        for (std::uint32_t index = step.firstHeuristic; index < program().heuristicCount(); ++index) {
            const auto [atom, modifier, bias, priority, condition] = program().heuristic(index);
            lines_.put(7, modifier, signedNumber(shifted(GroundLiteral{atom})), clamped(bias), clamped(priority),
                       condition.size());
            std::ranges::for_each(condition,
                                  [&](GroundLiteral literal) { lines_.put(signedNumber(shifted(literal))); });
            lines_.end();
        }
        const auto node = [&](Symbol name) { return nodes_.try_emplace(name, nodes_.size()).first->second; };
        for (const GroundEdge& edge : program().edges().subspan(step.firstEdge)) {
            lines_.put(8, node(edge.from)).put(node(edge.to), 1, signedNumber(shifted(edge.condition))).end();
        }
    }

    static Integer signedNumber(GroundLiteral literal) {
        return Integer{literal.id().index()} * (literal.negative() ? -1 : 1);
    }

    void endWith(std::span<const WeightedGroundLiteral> terms) {
        lines_.put(terms.size());
        std::ranges::for_each(terms, [&](const auto& term) { lines_.put(signedNumber(term.literal), term.weight); });
        lines_.end();
    }

    Output& output_;
    Lines lines_;
    std::map<Symbol, std::size_t> nodes_;
};

class SmodelsWriter final : public BasicWriter {
public:
    SmodelsWriter(const GroundProgram& program, Output& output) : BasicWriter{program}, output_{output} {
        if (program.isInSteps()) {
            refuse("a program in steps, though aspif can");
        }
        if (!program.edges().empty()) {
            refuse("#edge, though aspif can");
        }
    }

    void writeStep(const Increment& step) override {
        lower(step);
        rules_.put(0).end();
        names_.putText("0\nB+\n0\nB-").end();
        if (falsity_) {
            names_.put(falsity_->index()).end();
        }
        names_.putText("0\n1").end();
        output_.write(rules_.take());
        output_.write(names_.take());
    }

    [[nodiscard]] std::string_view format() const override { return "smodels"; }

    void rule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body) override {
        if (head.empty()) {
            // A constraint derives an atom that the compute statement forbids.
            falsity_ = falsity_ ? *falsity_ : newAtom();
            head = {&*falsity_, 1};
        }
        if (kind == HeadKind::Disjunction && head.size() == 1) {
            rules_.put(1, head.front().index());
        } else {
            rules_.put(kind == HeadKind::Choice ? 3 : 8).putAtoms(head);
        }
        terms_.clear();
        std::ranges::for_each(body, [&](GroundLiteral literal) { terms_.push_back({literal, 1}); });
        endWith(terms_, false);
    }

    void weightRule(AtomId head, std::span<const WeightedGroundLiteral> terms, Integer bound) override {
        rules_.put(5, head.index(), bound);
        endWith(terms, true);
    }

    void minimize(Integer /*level*/, std::span<const WeightedGroundLiteral> terms) override {
        if (std::ranges::any_of(terms, [](const auto& term) { return term.weight < 0; })) {
            refuse("a weak constraint with a negative weight, though aspif can");
        }
        rules_.put(6, 0);
        endWith(terms, true);
    }

    /// A name belongs to one atom, and an atom has one name. Any other condition gets a copy.
    void show(std::string_view text, GroundLiteral condition) override {
        AtomId named = condition.id();
        if (condition.negative() || condition == shifted(alwaysTrue) || !named_.insert(named).second) {
            named = newAtom();
            normalRule(named, {condition});
        }
        names_.put(named.index()).putText(text).end();
    }

    void project(std::span<const AtomId> /*atoms*/) override {
    } // only a hint for an option, and smodels has no place for it

private:
    [[nodiscard]] bool needsStandIns() const override { return true; }

    /// Negative literals come first.
    void endWith(std::span<const WeightedGroundLiteral> terms, bool withWeights) {
        rules_.put(terms.size(),
                   std::ranges::count_if(terms, [](const auto& term) { return term.literal.negative(); }));
        const auto putAll = [&](auto field) {
            for (const bool negative : {true, false}) {
                for (const WeightedGroundLiteral& term : terms) {
                    if (term.literal.negative() == negative) {
                        rules_.put(field(term));
                    }
                }
            }
        };
        putAll([](const auto& term) { return term.literal.id().index(); });
        if (withWeights) {
            putAll([](const auto& term) { return term.weight; });
        }
        rules_.end();
    }

    Output& output_;
    Lines rules_;
    Lines names_;
    std::set<AtomId> named_;
    std::optional<AtomId> falsity_;
    std::vector<WeightedGroundLiteral> terms_;
};

} // namespace

std::unique_ptr<StepWriter> makeAspifWriter(const GroundProgram& program, Output& output) {
    return std::make_unique<AspifWriter>(program, output);
}

std::unique_ptr<StepWriter> makeSmodelsWriter(const GroundProgram& program, Output& output) {
    return std::make_unique<SmodelsWriter>(program, output);
}

} // namespace dlpa

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/exchange/exchange.hpp"
#include "common/formats/exchange/importer.hpp"

namespace dlpa {
namespace {

/// Such a rule says nothing, and must not end an atom's being external.
bool isIdle(std::span<const AtomId> head, std::span<const GroundLiteral> body) {
    std::vector<GroundLiteral> literals(body.begin(), body.end());
    if (head.size() == 1) {
        literals.emplace_back(head.front(), true);
    }
    sortAndDeduplicate(literals);
    return std::ranges::adjacent_find(literals, {}, &GroundLiteral::id) != literals.end();
}

class AspifReader final : public StepReader {
public:
    AspifReader(LineReader& lines, GroundProgram& program) : lines_{lines}, importer_{program, "aspif"} {}

    bool readStep() override {
        const bool isFirst = std::exchange(isFirst_, false);
        if (isFirst) {
            readHeader();
            lines_.next();
        } else if (!std::exchange(isAtNextStep_, false) && lines_.finished()) {
            return false;
        }
        for (; readStatement(); lines_.next()) {
        }
        lines_.expectEnd();
        // gringo announces steps for any program, so only a second one shows that there are some.
        isAtNextStep_ = isFirst && !lines_.finished();
        if (isAtNextStep_ && !isIncremental_) {
            throw FormatError{"a further step follows, but the first line does not say 'incremental'"};
        }
        isFirst && !isAtNextStep_ ? importer_.finish() : importer_.closeStep();
        return true;
    }

private:
    enum Statement : std::uint8_t {
        End,
        Rule,
        Minimize,
        Project,
        Show,
        External,
        Assume,
        Heuristic,
        Edge,
        Theory,
        Comment
    };
    enum Shown : std::uint8_t { NamedAtom, Term, TermCondition };

    void readHeader() {
        lines_.next();
        lines_.word();
        version_ = lines_.integer();
        const Integer minor = lines_.integer();
        lines_.integer();
        if ((version_ != 1 && version_ != 2) || minor != 0) {
            throw Unsupported{formatted("aspif version {}.{}", version_, minor)};
        }
        const std::string_view tag = lines_.word();
        isIncremental_ = tag == "incremental";
        if (!tag.empty() && !isIncremental_ && lines_.hasLineEnding()) {
            throw Unsupported{formatted("the aspif tag '{}'", printable(tag))};
        }
    }

    /// False at the end.
    bool readStatement() {
        switch (static_cast<Statement>(lines_.integer(End, Comment))) {
        case End: return false;
        case Rule: readRule(); break;
        case Minimize: {
            const Integer level = lines_.integer();
            importer_.minimize(level, weighted(leastInteger));
            break;
        }
        case Project: importer_.project(atoms()); break;
        case Show: version_ == 1 ? readShownText() : readOutput(); break;
        case External: {
            const AtomId external = atom();
            importer_.setExternal(external, static_cast<ExternalValue>(lines_.integer(0, 3)));
            break;
        }
        case Assume:
            std::ranges::for_each(literals(), [&](GroundLiteral assumed) { importer_.assume(assumed); });
            break;
        case Heuristic: readHeuristic(); break;
        case Edge: {
            const Integer from = lines_.integer();
            const Integer to = lines_.integer();
            importer_.addEdge(from, to, literals());
            break;
        }
        case Theory: throw Unsupported{"a theory statement"};
        case Comment: return true;
        }
        lines_.expectEnd();
        return true;
    }

    void readHeuristic() {
        const auto modifier = static_cast<Modifier>(lines_.integer(0, modifierNames.size() - 1));
        const AtomId subject = atom();
        const Integer bias = lines_.integer();
        const Integer priority = lines_.integer(0);
        importer_.addHeuristic({subject, modifier, bias, priority, literals()});
    }

    void readShownText() {
        const std::string_view text = lines_.countedText();
        importer_.show(text, literals());
    }

    /// Version 2 names an atom, or gives a term a number by which any number of conditions then refer to it.
    void readOutput() {
        const auto kind = static_cast<Shown>(lines_.integer(NamedAtom, TermCondition));
        if (kind == NamedAtom) {
            const GroundLiteral named{atom()};
            return importer_.show(lines_.countedText(), {&named, 1});
        }
        const Integer number = lines_.integer(0);
        if (kind == Term) {
            if (!terms_.try_emplace(number, lines_.countedText()).second) {
                lines_.fail(formatted("the output term {} is defined twice", number));
            }
        } else if (const auto term = terms_.find(number); term != terms_.end()) {
            importer_.show(term->second, literals());
        } else {
            lines_.fail(formatted("the output term {} is not defined", number));
        }
    }

    void readRule() {
        const auto kind = static_cast<HeadKind>(lines_.integer(0, 1));
        const std::span<const AtomId> head = atoms();
        if (lines_.integer(0, 1) == 0) {
            if (const std::span<const GroundLiteral> body = literals(); !isIncremental_ || !isIdle(head, body)) {
                importer_.addRule(kind, head, body);
            }
        } else {
            const Integer bound = lines_.integer();
            importer_.addRule(kind, head, std::array{importer_.weightBody(weighted(0), bound)});
        }
    }

    AtomId atom() { return importer_.atom(lines_.integer(1, Importer::greatestAtom), lines_.bytesRead()); }

    GroundLiteral literal() {
        const Integer number = lines_.integer(-Importer::greatestAtom, Importer::greatestAtom);
        if (number == 0) {
            throw FormatError{"0 is not a literal"};
        }
        return GroundLiteral{importer_.atom(std::abs(number), lines_.bytesRead()), number < 0};
    }

    std::span<const AtomId> atoms() {
        atoms_.resize(lines_.count());
        std::ranges::generate(atoms_, [&] { return atom(); });
        return atoms_;
    }

    std::span<const GroundLiteral> literals() {
        literals_.resize(lines_.count());
        std::ranges::generate(literals_, [&] { return literal(); });
        return literals_;
    }

    std::span<const WeightedGroundLiteral> weighted(Integer leastWeight) {
        weighted_.resize(lines_.count());
        std::ranges::generate(weighted_, [&] { return WeightedGroundLiteral{literal(), lines_.integer(leastWeight)}; });
        return weighted_;
    }

    LineReader& lines_;
    Importer importer_;
    Integer version_ = 1;
    bool isIncremental_ = false;
    bool isFirst_ = true;
    bool isAtNextStep_ = false;
    std::map<Integer, std::string> terms_; ///< for output, by number
    std::vector<AtomId> atoms_;
    std::vector<GroundLiteral> literals_;
    std::vector<WeightedGroundLiteral> weighted_;
};

} // namespace

std::unique_ptr<StepReader> makeAspifReader(LineReader& lines, GroundProgram& program) {
    return std::make_unique<AspifReader>(lines, program);
}

} // namespace dlpa

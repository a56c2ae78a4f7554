#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// The stack machine that the grammar drives. Each step gets the place of the text that triggered it, pops what
/// it needs and pushes its result.
class TreeBuilder {
public:
    enum class Side : std::uint8_t { Left, Right };

    TreeBuilder(Program& program, std::uint32_t file);

    [[nodiscard]] const SourceFiles& files() const { return program_.files; }
    [[nodiscard]] std::uint32_t lastTokenEnd() const { return lastTokenEnd_; }
    [[nodiscard]] Location locate(const char* begin, const char* end) const {
        return {file_, static_cast<std::uint32_t>(begin - text_.data()),
                static_cast<std::uint32_t>(end - text_.data())};
    }
    void endToken(Location blanks) { lastTokenEnd_ = blanks.begin; }
    void descend(Location place);
    void ascend(Location /*place*/) { --depth_; }

    // Terms
    void pushNumber(Location place);
    void pushOne(Location place);
    void pushConstant(Location place);
    void pushString(Location place);
    void pushVariable(Location place);
    void pushMaxInt(Location place);
    void openList(Location place);
    void applyName(Location place);
    void applyUnary(Location place, Operator operation);
    void applyBinary(Location place, Operator operation);
    void applyInterval(Location place);

    // Literals
    void pushComparator(Location place, Comparator comparator);
    void pushAtomLiteral(Location place);
    void pushComparison(Location place);
    void pushPrefixComparison(Location place);
    void pushPrefixArithmetic(Location place, Operator operation);
    void pushNeighbour(Location place, Operator operation);
    void pushInt(Location place);
    void finishLiteral(Location place, bool negative);

    // Aggregates
    void openAggregate(Location place);
    void addGuard(Location place, Side side);
    void openElement(Location place);
    void closeElement(Location place);
    void closeAggregate(Location place);

    // Statements
    void pushHeadAtom(Location place);
    void setPenalty(Location place);
    void closeRule(Location place);
    void defineMaxInt(Location place);
    void defineConstant(Location place, bool overrides);

    // Plain facts
    void openFact(Location name);
    void addFactNumber(Location place);
    void addFactConstant(Location place);
    void addFactString(Location place);
    void closeFact(Location place);

private:
    [[nodiscard]] std::string_view text(Location place) const {
        return text_.substr(place.begin, place.end - place.begin);
    }
    /// From the start of `first` to the end of the last token.
    [[nodiscard]] Location since(Location first) const { return {file_, first.begin, lastTokenEnd_}; }
    [[noreturn]] void fail(Location place, std::string message, std::string hint) const;
    [[noreturn]] void failTooDeep(Location place) const;

    Symbol number(Location place);
    Symbol string(Location place);
    void push(Term term);
    Term pop();
    std::vector<Term> popLast(std::size_t count);
    std::vector<Term> popList();
    std::vector<Term> popArguments(Location builtIn, std::size_t count);
    Comparator popComparator();
    Atom popAtom();
    template <class Content> void pushLiteral(Content content) { literals_.push_back({std::move(content), false, {}}); }

    Program& program_;
    std::uint32_t file_;
    std::string_view text_;
    std::uint32_t lastTokenEnd_ = 0;
    std::uint32_t depth_ = 0;

    std::vector<Term> terms_;
    std::vector<std::size_t> listStarts_;
    std::vector<Comparator> comparators_;
    Conjunction literals_;
    std::size_t conditionStart_ = 0;
    AggregateAtom aggregate_;
    Rule rule_;

    Location factName_;
    std::vector<Symbol> factArguments_;
    std::optional<PredicateId> lastFactPredicate_;
};

} // namespace dlpa::grounder

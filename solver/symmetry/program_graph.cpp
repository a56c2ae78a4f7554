#include "solver/symmetry/program_graph.hpp"

#include <numeric>

namespace dlpa::solver {
namespace {

enum StatementKind : std::uint8_t { TruthStatement, RuleStatement, ElementStatement, AggregateStatement };

/// Sums of these stand for multisets, which takes a stronger mix than a table does.
std::uint64_t scramble(std::uint64_t value, std::uint64_t salt) {
    return mixHash(mixHash(value, salt + 1), salt);
}

std::size_t colourCount(const Colouring& colouring) {
    HashIndex seen;
    std::size_t count = 0;
    for (const Vertex vertex : IdRange<Vertex>{colouring.size()}) {
        const auto isSame = [&](std::uint32_t other) { return colouring[Vertex{other}] == colouring[vertex]; };
        count += seen.insert(colouring[vertex], vertex.index(), isSame).isNew ? 1 : 0;
    }
    return count;
}

} // namespace

ProgramGraph::ProgramGraph(const GroundProgram& program) {
    assert(program.weakConstraintCount() == 0);
    members_.push_back(memberOf(alwaysTrue));
    addStatement({TruthStatement});
    addRules(program);
    addAggregates(program);

    std::vector<std::pair<std::uint32_t, std::uint32_t>> occurrences;
    for (std::uint32_t statement = 0; statement < statements_.size(); ++statement) {
        for (const Member member : membersOf(statement)) {
            occurrences.emplace_back(vertexOf(member).index(), statement);
        }
    }
    occurrences_ = Lists<std::uint32_t>::grouped(program.atomLimit() + program.setCount(), occurrences);
}

void ProgramGraph::addRules(const GroundProgram& program) {
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        std::ranges::for_each(rule.head,
                              [&](AtomId atom) { members_.push_back(memberOf(atom.index(), Role::Defined)); });
        std::ranges::for_each(rule.body, [&](GroundLiteral literal) { members_.push_back(memberOf(literal)); });
        addStatement({RuleStatement, static_cast<std::uint64_t>(rule.kind)});
    }
}

void ProgramGraph::addAggregates(const GroundProgram& program) {
    const auto setIn = [&](SetId set, Role role) { return memberOf(program.atomLimit() + set.index(), role); };
    IdVector<SetId, bool> termsMatter(program.setCount(), false);
    for (const AtomId atom : program.atoms()) {
        if (const Aggregate* aggregate = program.aggregate(atom)) {
            const auto [function, set, lower, upper, outside] = *aggregate;
            termsMatter[set] = termsMatter[set] || function != AggregateFunction::Count;
            members_ = {memberOf(atom.index(), Role::Defined), setIn(set, Role::Positive)};
            addStatement({AggregateStatement, static_cast<std::uint64_t>(function), lower.code(), upper.code(),
                          outside ? 1U : 0U});
        }
    }
    std::vector<Element> elements;
    for (const SetId set : IdRange<SetId>{program.setCount()}) {
        elements.clear();
        for (const auto [literal, term] : program.set(set)) {
            elements.push_back({literal, termsMatter[set] ? term : Symbol::infimum()});
        }
        std::ranges::sort(elements);
        std::uint64_t repetition = 0;
        for (std::size_t index = 0; index < elements.size(); ++index) {
            repetition = index > 0 && elements[index] == elements[index - 1] ? repetition + 1 : 0;
            members_ = {setIn(set, Role::Defined), memberOf(elements[index].literal)};
            addStatement({ElementStatement, elements[index].term.code(), repetition});
        }
    }
}

void ProgramGraph::addStatement(std::initializer_list<std::uint64_t> label) {
    sortAndDeduplicate(members_);
    members_.insert(members_.begin(), labels_.intern({label.begin(), label.size()}).number);
    statements_.intern(members_);
    members_.clear();
}

bool ProgramGraph::refine(Colouring& colouring, std::int64_t& effort) const {
    Colouring next(colouring.size());
    for (std::size_t before = 0, count = colourCount(colouring); count > before;
         before = std::exchange(count, colourCount(colouring))) {
        if ((effort -= std::ssize(occurrences_.items()) + std::ssize(colouring)) < 0) {
            return false;
        }
        std::ranges::transform(colouring, next.begin(),
                               [](std::uint64_t colour) { return scramble(colour, roleCount); });
        for (std::uint32_t statement = 0; statement < statements_.size(); ++statement) {
            std::uint64_t hash = scramble(statements_[statement].front(), roleCount + 1);
            for (const Member member : membersOf(statement)) {
                hash += scramble(colouring[vertexOf(member)], member % roleCount);
            }
            for (const Member member : membersOf(statement)) {
                next[vertexOf(member)] += scramble(hash, member % roleCount);
            }
        }
        colouring.swap(next);
    }
    return true;
}

bool ProgramGraph::isSymmetry(const Involution& involution) const {
    std::vector<std::uint32_t> images(vertexCount());
    std::iota(images.begin(), images.end(), 0);
    for (const auto& [left, right] : involution) {
        assert(images[left.index()] == left.index() && images[right.index()] == right.index());
        std::swap(images[left.index()], images[right.index()]);
    }
    std::vector<std::uint32_t> image;
    for (std::uint32_t statement = 0; statement < statements_.size(); ++statement) {
        image.assign(1, statements_[statement].front());
        for (const Member member : membersOf(statement)) {
            image.push_back(images[vertexOf(member).index()] * roleCount + member % roleCount);
        }
        if (!std::ranges::equal(image, statements_[statement])) {
            std::sort(image.begin() + 1, image.end());
            if (!statements_.find(image)) {
                return false;
            }
        }
    }
    return true;
}

} // namespace dlpa::solver

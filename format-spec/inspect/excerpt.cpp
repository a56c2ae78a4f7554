#include "common/formats/exchange/text_writer.hpp"
#include "format-spec/inspect/report.hpp"

namespace dlpa::inspect {
namespace {

/// An atom of the predicates, or one that the grounder made from such atoms: an aggregate or an auxiliary atom.
IdVector<AtomId, bool> findRelatedAtoms(const GroundProgram& program, const IdVector<PredicateId, bool>& selected) {
    IdVector<AtomId, bool> related(program.atomLimit(), false);
    for (const AtomId atom : program.atoms()) {
        related[atom] = program.aggregate(atom) == nullptr && selected[program.predicateOf(atom)];
    }
    const auto isRelated = [&](GroundLiteral literal) -> bool { return related[literal.id()]; };
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        if (rule.head.size() == 1 &&
            program.predicate(program.predicateOf(rule.head[0])).visibility == Visibility::Auxiliary &&
            std::ranges::any_of(rule.body, isRelated)) {
            related[rule.head[0]] = true;
        }
    }
    IdVector<SetId, std::optional<bool>> relatedSets(program.setCount());
    for (const AtomId atom : program.atoms()) {
        if (const Aggregate* aggregate = program.aggregate(atom)) {
            std::optional<bool>& known = relatedSets[aggregate->set];
            known = known ? *known : std::ranges::any_of(program.set(aggregate->set), isRelated, &Element::literal);
            related[atom] = *known;
        }
    }
    return related;
}

} // namespace

bool writeExcerpt(const GroundProgram& program, const std::vector<PredicatePattern>& predicates,
                  const std::optional<SourceLine>& line, Output& output) {
    StringOutput text;
    TextWriter writer{program, text};
    IdVector<PredicateId, bool> selected;
    for (const PredicateId id : program.predicates()) {
        selected.add(std::ranges::any_of(
            predicates, [&](const auto& pattern) { return pattern.matches(program.predicate(id).signature()); }));
        if (selected[id] && !line) {
            writer.writeFacts(id);
        }
    }
    IdVector<SourceId, bool> onLine;
    for (const Source& source : program.sources()) {
        const auto lastLine = source.line + std::ranges::count(source.text, '\n');
        onLine.add(!line || (source.line <= line->line && line->line <= lastLine &&
                             (line->file.empty() || ("/" + source.file).ends_with("/" + line->file))));
    }
    const IdVector<AtomId, bool> related = findRelatedAtoms(program, selected);
    const auto wanted = [&](SourceId source, std::span<const AtomId> head, std::span<const GroundLiteral> body) {
        const auto isRelated = [&](AtomId atom) -> bool { return related[atom]; };
        return onLine[source] && (predicates.empty() || std::ranges::any_of(head, isRelated) ||
                                  std::ranges::any_of(body, isRelated, &GroundLiteral::id));
    };
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        if (const GroundRule rule = program.rule(index); wanted(rule.source, rule.head, rule.body)) {
            writer.writeRule(index);
        }
    }
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        if (const WeakConstraint weak = program.weakConstraint(index); wanted(weak.source, {}, weak.body)) {
            writer.writeWeakConstraint(index);
        }
    }
    for (const GroundEdge& edge : program.edges()) {
        if (wanted(edge.source, {}, {&edge.condition, 1})) {
            writer.writeEdge(edge);
        }
    }
    for (const auto& [atom, value] : program.externals()) {
        if (wanted({}, {&atom, 1}, {})) {
            writer.writeExternal({atom, value});
        }
    }
    for (std::uint32_t index = 0; index < program.heuristicCount(); ++index) {
        if (const Heuristic heuristic = program.heuristic(index);
            wanted({}, {&heuristic.atom, 1}, heuristic.condition)) {
            writer.writeHeuristic(heuristic);
        }
    }
    writer.writeDefinitions();
    output.write(text.content());
    return !text.content().empty();
}

} // namespace dlpa::inspect

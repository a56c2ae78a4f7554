#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/dlpg/layout.hpp"
#include "common/formats/exchange/text_writer.hpp"
#include "format-spec/inspect/report.hpp"

namespace dlpa::inspect {
namespace {

constexpr std::size_t mostRows = 20;

/// Two counts and a label.
struct Row {
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    std::string label;
};

void writeTable(std::string_view first, std::string_view second, std::string_view label, std::vector<Row> rows,
                Output& output) {
    std::erase_if(rows, [](const Row& row) { return row.first + row.second == 0; });
    if (rows.empty()) {
        return;
    }
    std::ranges::stable_sort(rows, std::greater{}, [](const Row& row) { return row.first + row.second; });
    output.write(formatted("\n{:>12}{:>12}  {}\n", first, second, label));
    for (const Row& row : std::span{rows}.first(std::min(rows.size(), mostRows))) {
        output.write(formatted("{:>12}{:>12}  {}\n", row.first, row.second, row.label));
    }
    if (rows.size() > mostRows) {
        output.write(formatted("{:26}... and {} smaller\n", "", rows.size() - mostRows));
    }
}

void writeOrigin(const Header& header, const dlpg::FileLayout& layout, Output& output) {
    const auto line = [&](std::string_view name, const std::string& value) {
        output.write(formatted("{:<11}{}\n", name, value));
    };
    if (layout.fileSize > 0) {
        line("Format:",
             formatted("dlpg version {}, {} bytes, checksum {:016x}", dlpg::version, layout.fileSize, layout.checksum));
    }
    line("Made by:",
         printable(header.producer) + (header.dialect.empty() ? "" : ", dialect " + printable(header.dialect)));
    for (const std::string& option : header.options) {
        line("Option:", printable(option));
    }
    for (const Header::InputFile& input : header.inputs) {
        line("Input:", formatted("{}, {} bytes, hash {:016x}", printable(input.name), input.size, input.hash));
    }
}

std::vector<Row> byRecord(const dlpg::FileLayout& layout) {
    std::vector<Row> rows;
    rows.reserve(layout.byTag.size());
    for (const auto& [tag, share] : layout.byTag) {
        const std::string name{dlpg::recordName(tag)};
        rows.push_back({share.records, share.bytes, name.empty() ? formatted("optional, tag {}", tag) : name});
    }
    return rows;
}

std::vector<Row> byPredicate(const GroundProgram& program) {
    std::vector<Row> rows;
    for (const PredicateId id : program.predicates()) {
        const Predicate& predicate = program.predicate(id);
        rows.push_back(
            {program.facts(id, FactOrigin::Input).count + program.facts(id, FactOrigin::Derived).count, 0,
             formatted("{}{}/{}", predicate.negated ? "-" : "", printable(predicate.name), predicate.arity)});
    }
    for (const AtomId atom : program.atoms()) {
        if (program.aggregate(atom) == nullptr) {
            ++rows[program.predicateOf(atom).index()].second;
        }
    }
    return rows;
}

std::vector<Row> bySource(const GroundProgram& program) {
    IdVector<SourceId, Row> rows;
    for (const Source& source : program.sources()) {
        rows.add({0, 0,
                  rows.empty() ? "unknown"
                               : formatted("{}:{}  {}", printable(source.file), source.line, condensed(source.text))});
    }
    const auto count = [&](SourceId source, std::size_t literals) {
        ++rows[source].first;
        rows[source].second += literals;
    };
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        count(rule.source, rule.head.size() + rule.body.size());
    }
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        count(program.weakConstraint(index).source, program.weakConstraint(index).body.size());
    }
    for (const GroundEdge& edge : program.edges()) {
        count(edge.source, 1);
    }
    return rows;
}

std::vector<Row> bySet(const GroundProgram& program) {
    IdVector<SetId, std::uint32_t> aggregates(program.setCount(), 0);
    for (const Aggregate& aggregate : program.aggregates()) {
        ++aggregates[aggregate.set];
    }
    const IdVector<SetId, std::uint32_t> uses = countSetUses(program);
    std::vector<Row> rows;
    for (const SetId set : IdRange<SetId>{program.setCount()}) {
        rows.push_back(
            {program.set(set).size(), uses[set],
             formatted("set {}, in {} aggregate{}", set.index(), aggregates[set], aggregates[set] == 1 ? "" : "s")});
    }
    return rows;
}

} // namespace

void writeSummary(const GroundProgram& program, const dlpg::FileLayout& layout, Output& output) {
    writeOrigin(program.header(), layout, output);
    std::vector<Row> predicates = byPredicate(program);
    std::uint64_t facts = 0;
    for (const Row& row : predicates) {
        facts += row.first;
    }
    output.write(formatted("{:<11}{} facts, {} atoms, {} rules, {} weak constraints, {} aggregates, {} sets\n",
                           "Holds:", facts, program.atomLimit() - 1 - program.aggregates().size(), program.ruleCount(),
                           program.weakConstraintCount(), program.aggregates().size(), program.setCount()));
    if (program.isInSteps()) {
        output.write(formatted("{:<11}{}\n", "Steps:", program.steps().size()));
    }
    if (program.edges().size() + program.externals().size() + program.heuristicCount() > 0) {
        output.write(formatted("{:<11}{} edges, {} externals, {} heuristics\n", "Also:", program.edges().size(),
                               program.externals().size(), program.heuristicCount()));
    }
    writeTable("Records", "Bytes", "Kind (before compression)", byRecord(layout), output);
    writeTable("Facts", "Atoms", "Predicate", std::move(predicates), output);
    writeTable("Rules", "Literals", "Source", bySource(program), output);
    writeTable("Elements", "Uses", "Set", bySet(program), output);
}

} // namespace dlpa::inspect

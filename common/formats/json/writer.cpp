#include "common/base/checksum.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/json/json_lines.hpp"
#include "common/formats/json/vocabulary.hpp"

namespace dlpa {
namespace {

using json::Json;

/// A JSON string must be valid UTF-8, and the user's text need not be.
Json jsonText(std::string_view bytes) {
    Json string = bytes;
    const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80U; };
    const auto dumped = [&](Json::error_handler_t handler) { return string.dump(-1, ' ', false, handler); };
    if (std::ranges::all_of(bytes, isAscii) ||
        dumped(Json::error_handler_t::ignore) == dumped(Json::error_handler_t::replace)) {
        return string;
    }
    std::string digits;
    for (const char byte : bytes) {
        digits += formatted("{:02x}", static_cast<unsigned char>(byte));
    }
    return {{"hex", digits}};
}

Json jsonLiteral(GroundLiteral ground) {
    if (ground.id() == alwaysTrue.id()) {
        return ground == alwaysTrue;
    }
    return Integer{ground.id().index()} * (ground.negative() ? -1 : 1);
}

template <class Items, class Convert> Json listOf(const Items& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(std::invoke(convert, item));
    }
    return list;
}

class JsonWriter final : public StepWriter {
public:
    JsonWriter(const GroundProgram& program, Output& output)
        : program_{program}, symbols_{program.symbols()}, output_{output} {
        writeHeader();
    }

    void writeStep(const Increment& step) override {
        writeFunctionTerms();
        writeSources();
        writePredicates(step);
        for (const AtomId atom : step.atoms(program_)) {
            writeAtom(atom);
        }
        writeSetsBelow(program_.setCount());
        writeRules(step);
        writeDirectives(step);
        writeOutput(step);
        if (program_.isInSteps()) {
            write({{"record", "step"},
                   {"stop", nameIn(stopConditionNames, program_.steps().back())},
                   {"checksum", checksum()}});
        }
    }

    void finish() override { write({{"record", "end"}, {"records", records_}, {"checksum", checksum()}}); }

private:
    [[nodiscard]] std::string checksum() const { return formatted("{:016x}", checksum_.value()); }

    void write(const Json& record) {
        std::string line = record.dump();
        checksum_.add(line);
        output_.write(line += '\n');
        ++records_;
    }

    [[nodiscard]] Json term(Symbol symbol) const {
        switch (symbols_.kind(symbol)) {
        case SymbolKind::Number: return symbols_.value(symbol);
        case SymbolKind::Constant: return jsonText(symbols_.text(symbol));
        case SymbolKind::String: return {{"string", jsonText(symbols_.text(symbol))}};
        case SymbolKind::VerbatimString: return {{"verbatim", jsonText(symbols_.text(symbol))}};
        case SymbolKind::Function: return {{"term", termNumbers_[symbol.entry()]}};
        default: return {{"special", symbols_.spelling(symbol)}};
        }
    }

    [[nodiscard]] Json terms(std::span<const Symbol> symbols) const {
        return listOf(symbols, [&](Symbol symbol) { return term(symbol); });
    }

    void writeHeader() {
        const Header& header = program_.header();
        const auto input = [](const Header::InputFile& file) {
            return Json{{"name", jsonText(file.name)}, {"size", file.size}, {"hash", formatted("{:016x}", file.hash)}};
        };
        Json record{{"record", "header"},
                    {"format", json::formatName},
                    {"version", json::version},
                    {"producer", jsonText(header.producer)},
                    {"dialect", jsonText(header.dialect)},
                    {"options", listOf(header.options, jsonText)},
                    {"inputs", listOf(header.inputs, input)}};
        if (!header.features().empty()) {
            record["features"] = header.features();
        }
        write(record);
    }

    void writeFunctionTerms() {
        for (std::uint32_t entry = size32(termNumbers_); entry < symbols_.size(); ++entry) {
            termNumbers_.push_back(functionTerms_);
            if (const Symbol symbol = Symbol::fromEntry(entry); symbols_.kind(symbol) == SymbolKind::Function) {
                ++functionTerms_;
                write({{"record", "term"},
                       {"id", termNumbers_[entry]},
                       {"name", jsonText(symbols_.signature(symbol).name)},
                       {"negated", symbols_.signature(symbol).negated},
                       {"arguments", terms(symbols_.arguments(symbol))}});
            }
        }
    }

    void writeSources() {
        const std::size_t end = program_.sources().size();
        for (const SourceId id : IdRange<SourceId>{std::exchange(nextSource_, end), end}) {
            const Source& source = program_.sources()[id];
            write({{"record", "source"},
                   {"id", id.index()},
                   {"file", jsonText(source.file)},
                   {"line", source.line},
                   {"column", source.column},
                   {"text", jsonText(source.text)}});
        }
    }

    void writePredicates(const Increment& step) {
        for (const PredicateId id : IdRange<PredicateId>{step.firstPredicate.index(), program_.predicateCount()}) {
            const Predicate& predicate = program_.predicate(id);
            write({{"record", "predicate"},
                   {"id", id.index()},
                   {"name", jsonText(predicate.name)},
                   {"arity", predicate.arity},
                   {"negated", predicate.negated},
                   {"visibility", nameIn(json::visibilityNames, predicate.visibility)}});
            for (const FactOrigin origin : {FactOrigin::Input, FactOrigin::Derived}) {
                writeFacts(id, origin, program_.facts(id, origin));
            }
        }
        for (const GroundProgram::FactBatch& batch : program_.factBatches().subspan(step.firstFactBatch)) {
            if (batch.predicate < step.firstPredicate) {
                writeFacts(batch.predicate, batch.origin, program_.facts(batch));
            }
        }
    }

    void writeFacts(PredicateId predicate, FactOrigin origin, Tuples facts) {
        for (std::size_t row = 0; row < facts.count; ++row) {
            write({{"record", "fact"},
                   {"predicate", predicate.index()},
                   {"arguments", terms(facts[row])},
                   {"origin", nameIn(json::originNames, origin)}});
        }
    }

    void writeAtom(AtomId atom) {
        const Aggregate* aggregate = program_.aggregate(atom);
        if (aggregate == nullptr) {
            write({{"record", "atom"},
                   {"id", atom.index()},
                   {"predicate", program_.predicateOf(atom).index()},
                   {"arguments", terms(program_.arguments(atom))}});
            return;
        }
        writeSetsBelow(aggregate->set.index() + 1);
        write({{"record", "aggregate"},
               {"id", atom.index()},
               {"function", nameOf(aggregate->function)},
               {"set", aggregate->set.index()},
               {"lower", term(aggregate->lower)},
               {"upper", term(aggregate->upper)},
               {"outside", aggregate->outside}});
    }

    void writeSetsBelow(std::size_t limit) {
        const auto element = [&](const Element& member) {
            return Json::array({term(member.term), jsonLiteral(member.literal)});
        };
        for (; nextSet_ < limit; ++nextSet_) {
            write({{"record", "set"}, {"id", nextSet_}, {"elements", listOf(program_.set(SetId{nextSet_}), element)}});
        }
    }

    void writeRules(const Increment& step) {
        for (std::uint32_t index = step.firstRule; index < program_.ruleCount(); ++index) {
            const GroundRule rule = program_.rule(index);
            write({{"record", nameIn(json::ruleNames, rule.kind)},
                   {"source", rule.source.index()},
                   {"head", listOf(rule.head, &AtomId::index)},
                   {"body", listOf(rule.body, jsonLiteral)}});
        }
        for (std::uint32_t index = step.firstWeakConstraint; index < program_.weakConstraintCount(); ++index) {
            const WeakConstraint weak = program_.weakConstraint(index);
            write({{"record", "weak"},
                   {"source", weak.source.index()},
                   {"weight", weak.weight},
                   {"level", weak.level},
                   {"body", listOf(weak.body, jsonLiteral)}});
        }
    }

    void writeDirectives(const Increment& step) {
        for (const auto [source, from, to, condition] : program_.edges().subspan(step.firstEdge)) {
            write({{"record", "edge"},
                   {"source", source.index()},
                   {"from", term(from)},
                   {"to", term(to)},
                   {"condition", jsonLiteral(condition)}});
        }
        for (const auto [atom, value] : program_.externalStatements().subspan(step.firstExternalStatement)) {
            write({{"record", "external"},
                   {"optional", true},
                   {"atom", atom.index()},
                   {"value", nameIn(externalValueNames, value)}});
        }
        for (std::uint32_t index = step.firstHeuristic; index < program_.heuristicCount(); ++index) {
            const Heuristic heuristic = program_.heuristic(index);
            write({{"record", "heuristic"},
                   {"optional", true},
                   {"atom", heuristic.atom.index()},
                   {"modifier", nameIn(modifierNames, heuristic.modifier)},
                   {"bias", heuristic.bias},
                   {"priority", heuristic.priority},
                   {"condition", listOf(heuristic.condition, jsonLiteral)}});
        }
    }

    void writeOutput(const Increment& step) {
        for (const ShownTerm& shown : program_.shownTerms().subspan(step.firstShownTerm)) {
            write({{"record", "show"}, {"term", term(shown.term)}, {"condition", jsonLiteral(shown.condition)}});
        }
        if (program_.projection()) {
            write({{"record", "project"},
                   {"atoms", listOf(std::span{*program_.projection()}.subspan(step.firstProjected), &AtomId::index)}});
        }
        if (const std::optional<Query>& query = program_.query()) {
            write({{"record", "query"},
                   {"text", jsonText(query->text)},
                   {"variables", listOf(query->variables, jsonText)},
                   {"conditions", listOf(query->conditions, jsonLiteral)},
                   {"values", terms(query->values)}});
        }
    }

    const GroundProgram& program_;
    const SymbolTable& symbols_;
    Output& output_;
    Checksum checksum_;
    std::uint64_t records_ = 0;
    std::size_t nextSet_ = 0;
    std::size_t nextSource_ = 1;
    std::uint32_t functionTerms_ = 0;
    std::vector<std::uint32_t> termNumbers_; ///< by symbol entry
};

} // namespace

std::unique_ptr<StepWriter> makeJsonLinesWriter(const GroundProgram& program, Output& output) {
    return std::make_unique<JsonWriter>(program, output);
}

} // namespace dlpa

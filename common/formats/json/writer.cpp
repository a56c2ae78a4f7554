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

class JsonWriter {
public:
    JsonWriter(const GroundProgram& program, Output& output)
        : program_{program}, symbols_{program.symbols()}, output_{output} {}

    void run() {
        writeHeader();
        writeFunctionTerms();
        writeSources();
        for (const PredicateId id : program_.predicates()) {
            writePredicate(id);
        }
        for (const AtomId atom : program_.atoms()) {
            writeAtom(atom);
        }
        writeSetsBelow(program_.setCount());
        writeRules();
        writeOutput();
        write({{"record", "end"}, {"records", records_}, {"checksum", formatted("{:016x}", checksum_.value())}});
    }

private:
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
        if (header.onlyForQuery) {
            record["features"] = Json::array({onlyForQueryFeature});
        }
        write(record);
    }

    void writeFunctionTerms() {
        termNumbers_.resize(symbols_.size());
        for (std::uint32_t entry = 0, count = 0; entry < symbols_.size(); ++entry) {
            if (const Symbol symbol = Symbol::fromEntry(entry); symbols_.kind(symbol) == SymbolKind::Function) {
                termNumbers_[entry] = count++;
                write({{"record", "term"},
                       {"id", termNumbers_[entry]},
                       {"name", jsonText(symbols_.signature(symbol).name)},
                       {"negated", symbols_.signature(symbol).negated},
                       {"arguments", terms(symbols_.arguments(symbol))}});
            }
        }
    }

    void writeSources() {
        for (const SourceId id : IdRange<SourceId>{1, program_.sources().size()}) {
            const Source& source = program_.sources()[id];
            write({{"record", "source"},
                   {"id", id.index()},
                   {"file", jsonText(source.file)},
                   {"line", source.line},
                   {"column", source.column},
                   {"text", jsonText(source.text)}});
        }
    }

    void writePredicate(PredicateId id) {
        const Predicate& predicate = program_.predicate(id);
        write({{"record", "predicate"},
               {"id", id.index()},
               {"name", jsonText(predicate.name)},
               {"arity", predicate.arity},
               {"negated", predicate.negated},
               {"visibility", json::visibilityNames.at(static_cast<std::size_t>(predicate.visibility))}});
        for (const FactOrigin origin : {FactOrigin::Input, FactOrigin::Derived}) {
            const Tuples facts = program_.facts(id, origin);
            for (std::size_t row = 0; row < facts.count; ++row) {
                write({{"record", "fact"},
                       {"predicate", id.index()},
                       {"arguments", terms(facts[row])},
                       {"origin", json::originNames.at(static_cast<std::size_t>(origin))}});
            }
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

    void writeRules() {
        for (std::uint32_t index = 0; index < program_.ruleCount(); ++index) {
            const GroundRule rule = program_.rule(index);
            write({{"record", json::ruleNames.at(static_cast<std::size_t>(rule.kind))},
                   {"source", rule.source.index()},
                   {"head", listOf(rule.head, &AtomId::index)},
                   {"body", listOf(rule.body, jsonLiteral)}});
        }
        for (std::uint32_t index = 0; index < program_.weakConstraintCount(); ++index) {
            const WeakConstraint weak = program_.weakConstraint(index);
            write({{"record", "weak"},
                   {"source", weak.source.index()},
                   {"weight", weak.weight},
                   {"level", weak.level},
                   {"body", listOf(weak.body, jsonLiteral)}});
        }
    }

    void writeOutput() {
        for (const ShownTerm& shown : program_.shownTerms()) {
            write({{"record", "show"}, {"term", term(shown.term)}, {"condition", jsonLiteral(shown.condition)}});
        }
        if (program_.projection()) {
            write({{"record", "project"}, {"atoms", listOf(*program_.projection(), &AtomId::index)}});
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
    std::vector<std::uint32_t> termNumbers_; ///< by symbol entry
};

} // namespace

void writeJsonLines(const GroundProgram& program, Output& output) {
    JsonWriter{program, output}.run();
}

} // namespace dlpa

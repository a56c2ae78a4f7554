#include "common/base/checksum.hpp"
#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/json/json_lines.hpp"
#include "common/formats/json/vocabulary.hpp"
#include "common/program/builder.hpp"

#include <charconv>

namespace dlpa {
namespace {

using json::Json;

const Json& field(const Json& record, const char* name) {
    const auto found = record.find(name);
    if (found == record.end()) {
        throw FormatError{formatted("the field \"{}\" is missing", name)};
    }
    return *found;
}

void require(bool condition, std::string_view what) {
    if (!condition) {
        throw FormatError{formatted("{} is expected", what)};
    }
}

Integer integer(const Json& value) {
    require(value.is_number_unsigned() ? value.get<std::uint64_t>() <= greatestInteger : value.is_number_integer(),
            "an integer of 64 bits");
    return value.get<Integer>();
}

std::uint64_t size(const Json& value) {
    require(value.is_number_unsigned(), "a size");
    return value.get<std::uint64_t>();
}

std::uint32_t number(const Json& value) {
    require(integer(value) >= 0 && integer(value) <= std::numeric_limits<std::uint32_t>::max(), "a number of 32 bits");
    return value.get<std::uint32_t>();
}

bool boolean(const Json& value) {
    require(value.is_boolean(), "true or false");
    return value.get<bool>();
}

const std::string& string(const Json& value) {
    require(value.is_string(), "a string");
    return value.get_ref<const std::string&>();
}

std::uint64_t hexadecimal(std::string_view digits) {
    std::uint64_t value = 0;
    const auto [stop, error] = std::from_chars(digits.begin(), digits.end(), value, 16);
    require(error == std::errc{} && stop == digits.end(), "a hexadecimal number");
    return value;
}

std::string text(const Json& value) {
    if (!value.is_object()) {
        return string(value);
    }
    const std::string_view digits = string(field(value, "hex"));
    require(digits.size() % 2 == 0, "an even number of digits");
    std::string bytes;
    for (std::size_t offset = 0; offset < digits.size(); offset += 2) {
        bytes += static_cast<char>(hexadecimal(digits.substr(offset, 2)));
    }
    return bytes;
}

template <class Enumeration> Enumeration named(const Json& value, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, string(value));
    if (found == names.end()) {
        throw Unsupported{formatted("\"{}\"", printable(string(value)))};
    }
    return static_cast<Enumeration>(found - names.begin());
}

AtomId atom(const Json& value) {
    return AtomId{number(value)};
}

GroundLiteral literal(const Json& value) {
    if (value.is_boolean()) {
        return alwaysTrue.negatedIf(!boolean(value));
    }
    const Integer signedAtom = integer(value);
    require(signedAtom != 0 && magnitude(signedAtom) < mostAtoms, "a literal");
    return GroundLiteral{AtomId{static_cast<std::size_t>(std::abs(signedAtom))}, signedAtom < 0};
}

template <class Convert> auto listOf(const Json& values, Convert convert) {
    require(values.is_array(), "a list");
    std::vector<decltype(convert(values))> items;
    std::ranges::transform(values, std::back_inserter(items), convert);
    return items;
}

class JsonReader final : public StepReader {
public:
    JsonReader(LineReader& lines, GroundProgram& program)
        : lines_{lines}, program_{program}, symbols_{program.symbols()}, builder_{program} {}

    bool readStep() override {
        if (ended_) {
            return false;
        }
        const Increment step = Increment::after(program_);
        for (std::string kind; kind != "end" && kind != "step"; ++records_) {
            lines_.next();
            if (!lines_.hasLineEnding()) {
                throw Truncated{};
            }
            record_ = parse(lines_.rest());
            kind = string(at("record"));
            require((records_ == 0) == (kind == "header"), "one header, at the start,");
            if (!readDeclaration(kind) && !readStatement(kind) && !readControl(kind) &&
                !(record_.contains("optional") && boolean(at("optional")))) {
                throw Unsupported{formatted("the record \"{}\"", printable(kind))};
            }
            checksum_.add(lines_.rest());
        }
        if (!ended_) {
            return true;
        }
        require(!program_.isInSteps() || step.isEmpty(program_), "a step record before the end record");
        require(lines_.finished(), "nothing after the end record");
        builder_.finish();
        return !program_.isInSteps();
    }

private:
    static Json parse(std::string_view line) {
        // Copying a value recurses, so its depth must be bounded.
        const auto shallow = [](int depth, Json::parse_event_t, Json&) {
            require(depth < 16, "nesting of at most 16 levels");
            return true;
        };
        Json record = Json::parse(line, shallow, false);
        require(record.is_object(), "a JSON object");
        return record;
    }

    [[nodiscard]] const Json& at(const char* name) const { return field(record_, name); }

    void checkId(std::size_t due) const { require(number(at("id")) == due, formatted("the id {}", due)); }

    Symbol term(const Json& value) {
        if (value.is_number()) {
            return symbols_.integer(integer(value));
        }
        if (value.contains("string")) {
            return symbols_.string(text(field(value, "string")));
        }
        if (value.contains("verbatim")) {
            return symbols_.verbatimString(text(field(value, "verbatim")));
        }
        if (value.contains("special")) {
            return named<bool>(field(value, "special"), std::array<std::string_view, 2>{"#inf", "#sup"})
                       ? Symbol::supremum()
                       : Symbol::infimum();
        }
        if (value.contains("term")) {
            require(number(field(value, "term")) < functionTerms_.size(), "a term that has been declared");
            return functionTerms_[number(field(value, "term"))];
        }
        return symbols_.constant(text(value));
    }

    std::vector<Symbol> terms(const char* name) {
        return listOf(at(name), [&](const Json& value) { return term(value); });
    }

    void readHeader() {
        if (string(at("format")) != json::formatName || number(at("version")) != json::version) {
            throw Unsupported{
                formatted("version {} of the format \"{}\"", number(at("version")), printable(string(at("format"))))};
        }
        const auto input = [](const Json& file) {
            return Header::InputFile{text(field(file, "name")), size(field(file, "size")),
                                     hexadecimal(string(field(file, "hash")))};
        };
        Header header{text(at("producer")), text(at("dialect")), listOf(at("options"), text),
                      listOf(at("inputs"), input)};
        for (const std::string& feature : listOf(record_.value("features", Json::array()), text)) {
            if (!header.addFeature(feature)) {
                throw Unsupported{formatted("\"{}\"", printable(feature))};
            }
        }
        builder_.begin(header);
    }

    bool readDeclaration(const std::string& kind) {
        const auto element = [&](const Json& pair) {
            require(pair.is_array() && pair.size() == 2, "a term and a literal");
            return Element{literal(pair[1]), term(pair[0])};
        };
        if (kind == "header") {
            readHeader();
        } else if (kind == "term") {
            checkId(functionTerms_.size());
            const Symbol name = symbols_.constant(text(at("name")));
            functionTerms_.push_back(symbols_.function(name, terms("arguments"), boolean(at("negated"))));
        } else if (kind == "source") {
            checkId(builder_.addSource({text(at("file")), number(at("line")), number(at("column")), text(at("text"))})
                        .index());
        } else if (kind == "predicate") {
            const auto visibility = named<Visibility>(at("visibility"), json::visibilityNames);
            checkId(builder_.addPredicate({text(at("name")), number(at("arity")), boolean(at("negated")), visibility})
                        .index());
        } else if (kind == "atom") {
            checkId(builder_.addAtoms(PredicateId{number(at("predicate"))}, {1, terms("arguments")}).index());
        } else if (kind == "set") {
            checkId(builder_.addSet(listOf(at("elements"), element)).index());
        } else if (kind == "aggregate") {
            const Aggregate aggregate{named<AggregateFunction>(at("function"), aggregateFunctionNames),
                                      SetId{number(at("set"))}, term(at("lower")), term(at("upper")),
                                      boolean(at("outside"))};
            checkId(builder_.addAggregate(aggregate).index());
        } else {
            return false;
        }
        return true;
    }

    bool readStatement(const std::string& kind) {
        if (kind == "fact") {
            builder_.addFacts(PredicateId{number(at("predicate"))}, named<FactOrigin>(at("origin"), json::originNames),
                              {1, terms("arguments")});
        } else if (kind == "rule" || kind == "choice") {
            builder_.addRule({SourceId{number(at("source"))}, named<HeadKind>(at("record"), json::ruleNames),
                              listOf(at("head"), atom), listOf(at("body"), literal)});
        } else if (kind == "weak") {
            builder_.addWeakConstraint({SourceId{number(at("source"))}, integer(at("weight")), integer(at("level")),
                                        listOf(at("body"), literal)});
        } else if (kind == "show") {
            builder_.addShownTerms(std::array{ShownTerm{term(at("term")), literal(at("condition"))}});
        } else if (kind == "project") {
            builder_.addProjection(listOf(at("atoms"), atom));
        } else if (kind == "query") {
            builder_.setQuery(
                {text(at("text")), listOf(at("variables"), text), listOf(at("conditions"), literal), terms("values")});
        } else if (kind == "edge") {
            builder_.addEdges(std::array{GroundEdge{SourceId{number(at("source"))}, term(at("from")), term(at("to")),
                                                    literal(at("condition"))}});
        } else {
            return false;
        }
        return true;
    }

    bool readControl(const std::string& kind) {
        if (kind == "external") {
            builder_.addExternals(
                std::array{External{atom(at("atom")), named<ExternalValue>(at("value"), externalValueNames)}});
        } else if (kind == "heuristic") {
            builder_.addHeuristic({atom(at("atom")), named<Modifier>(at("modifier"), modifierNames),
                                   integer(at("bias")), integer(at("priority")), listOf(at("condition"), literal)});
        } else if (kind == "step") {
            checkSum();
            builder_.closeStep(named<StopCondition>(at("stop"), stopConditionNames));
        } else if (kind == "end") {
            if (size(at("records")) != records_) {
                throw FormatError{"the count in the end record does not match the content"};
            }
            checkSum();
            ended_ = true;
        } else {
            return false;
        }
        return true;
    }

    void checkSum() const {
        if (!at("checksum").is_null() && hexadecimal(string(at("checksum"))) != checksum_.value()) {
            throw FormatError{"the checksum does not match the content; if you edited the file, set it to null"};
        }
    }

    LineReader& lines_;
    const GroundProgram& program_;
    SymbolTable& symbols_;
    ProgramBuilder builder_;
    Json record_;
    Checksum checksum_;
    std::uint64_t records_ = 0;
    bool ended_ = false;
    std::vector<Symbol> functionTerms_;
};

} // namespace

std::unique_ptr<StepReader> makeJsonLinesReader(LineReader& lines, GroundProgram& program) {
    return std::make_unique<JsonReader>(lines, program);
}

} // namespace dlpa

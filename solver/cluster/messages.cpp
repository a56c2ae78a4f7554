#include "solver/cluster/messages.hpp"

#include "common/base/checksum.hpp"
#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"

#include <charconv>

namespace dlpa::cluster {
namespace {

std::string closingLine(std::string_view body) {
    return formatted("checksum {:016x}\n", Checksum::of(body));
}

class MessageWriter {
public:
    explicit MessageWriter(const Stamp& stamp)
        : text_{formatted("program {:016x}\nquestion {:016x}\nrun {:016x}\n", stamp.program, stamp.question,
                          stamp.run)} {}

    template <class Numbers> void list(std::string_view key, const Numbers& numbers) {
        text_ += key;
        for (const auto number : numbers) {
            text_.append(" ").append(std::to_string(number));
        }
        text_ += '\n';
    }
    template <class Number> void number(std::string_view key, Number number) { list(key, std::array{number}); }

    void cube(const Cube& cube) {
        std::vector<Integer> numbers;
        std::ranges::transform(cube, std::back_inserter(numbers), [](GroundLiteral literal) {
            return Integer{literal.id().index()} * (literal.negative() ? -1 : 1);
        });
        list("cube", numbers);
    }

    [[nodiscard]] std::string finish() && {
        text_ += closingLine(text_);
        return std::move(text_);
    }

private:
    std::string text_;
};

class MessageReader {
public:
    explicit MessageReader(std::string_view text) : rest_{text.substr(0, text.rfind("checksum "))} {
        if (text.substr(rest_.size()) != closingLine(rest_)) {
            throw FormatError{"it is damaged or cut short"};
        }
    }

    [[nodiscard]] bool atEnd() const { return rest_.empty(); }

    template <class Number> std::vector<Number> list(std::string_view key, int base = 10) {
        expect(key);
        std::vector<Number> numbers;
        while (rest_.starts_with(' ')) {
            const auto [stop, error] = std::from_chars(rest_.begin() + 1, rest_.end(), numbers.emplace_back(), base);
            require(error == std::errc{});
            rest_ = {stop, rest_.end()};
        }
        expect("\n");
        return numbers;
    }
    template <class Number> Number number(std::string_view key, int base = 10) {
        const std::vector<Number> numbers = list<Number>(key, base);
        require(numbers.size() == 1);
        return numbers.front();
    }

    Stamp stamp() {
        return {number<std::uint64_t>("program", 16), number<std::uint64_t>("question", 16),
                number<std::uint64_t>("run", 16)};
    }

    Cube cube() {
        Cube cube;
        for (const Integer number : list<std::int32_t>("cube")) {
            cube.emplace_back(AtomId{static_cast<std::size_t>(std::abs(number))}, number < 0);
        }
        return cube;
    }

private:
    static void require(bool holds) {
        if (!holds) {
            throw FormatError{"it is not in the form that this release writes"};
        }
    }
    void expect(std::string_view word) {
        require(rest_.starts_with(word));
        rest_.remove_prefix(word.size());
    }

    std::string_view rest_;
};

constexpr Integer noTimeLimit = -1;

} // namespace

void requireSame(const Stamp& found, const Stamp& expected) {
    if (found.program != expected.program) {
        throw FormatError{formatted("it belongs to another ground file, with checksum {:016x} instead of {:016x}",
                                    found.program, expected.program)};
    }
    if (found.question != expected.question) {
        throw FormatError{"it belongs to other options, or to another release"};
    }
    if (found.run != expected.run) {
        throw FormatError{"it belongs to another run"};
    }
}

std::string encode(const Stamp& stamp) {
    return MessageWriter{stamp}.finish();
}

Stamp decodeStamp(std::string_view text) {
    return MessageReader{text}.stamp();
}

std::string encode(const Ticket& ticket, const Stamp& stamp) {
    MessageWriter writer{stamp};
    writer.number("optimises", ticket.stage == Stage::Optimum ? 1 : 0);
    writer.cube(ticket.cube);
    writer.list("known-costs", ticket.knownCosts);
    writer.number("milliseconds", ticket.milliseconds.value_or(noTimeLimit));
    writer.number("pieces", ticket.pieces);
    writer.number("threads", ticket.threads);
    return std::move(writer).finish();
}

Ticket decodeTicket(std::string_view text, const Stamp& stamp) {
    MessageReader reader{text};
    requireSame(reader.stamp(), stamp);
    Ticket ticket{reader.number<int>("optimises") != 0 ? Stage::Optimum : Stage::Answers, reader.cube(),
                  reader.list<Integer>("known-costs")};
    if (const auto milliseconds = reader.number<Integer>("milliseconds"); milliseconds != noTimeLimit) {
        ticket.milliseconds = milliseconds;
    }
    ticket.pieces = reader.number<std::size_t>("pieces");
    ticket.threads = reader.number<std::size_t>("threads");
    return ticket;
}

std::string encode(const Result& result, const Stamp& stamp) {
    MessageWriter writer{stamp};
    writer.cube(result.cube);
    writer.number("milliseconds", result.milliseconds);
    writer.list("rest", result.rest);
    writer.list("lower-bounds", result.lowerBounds);
    for (std::uint32_t answer = 0; answer < result.changes.size(); ++answer) {
        writer.list("answer", result.changes[answer]);
        writer.list("costs", result.costs[answer]);
    }
    return std::move(writer).finish();
}

Result decodeResult(std::string_view text, const Stamp& stamp) {
    MessageReader reader{text};
    requireSame(reader.stamp(), stamp);
    Result result;
    result.cube = reader.cube();
    result.milliseconds = reader.number<Integer>("milliseconds");
    result.rest = reader.list<Integer>("rest");
    result.lowerBounds = reader.list<Integer>("lower-bounds");
    while (!reader.atEnd()) {
        result.changes.add(reader.list<std::uint32_t>("answer"));
        result.costs.add(reader.list<Integer>("costs"));
    }
    return result;
}

} // namespace dlpa::cluster

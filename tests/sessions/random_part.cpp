#include "tests/sessions/random_part.hpp"

#include <fmt/format.h>

namespace dlpa::test {
namespace {

constexpr int largestValue = 3;

std::string_view randomPredicate(oracle::Random& random) {
    return random.oneOf({"p", "p", "p", "q", "q", "q", "r", "r", "-p"});
}

/// Writes one rule. It draws in separate statements, so that all compilers draw in one order.
class RuleWriter {
public:
    explicit RuleWriter(oracle::Random& random) : random_{random} {}

    std::string rule() {
        const int kind = random_.between(0, 19);
        const bool derives = kind < 15;
        std::string text = derives ? head(kind) + " :- " : kind < 17 ? ":- " : kind < 19 ? ":~ " : "#show s($) : ";
        for (int count = random_.between(derives ? 0 : 1, kind < 4 ? 1 : 3); count > 0; --count) {
            text += literal() + "; ";
        }
        text += fmt::format("X = 1..{}; S = 1..$.", largestValue);
        if (kind == 17 || kind == 18) {
            const int weight = random_.oneOf({1, 1, 2, 3, -1});
            const int level = random_.between(0, 1);
            text += fmt::format(" [{}@{}{}]", weight, level, random_.oneOf({"", ",X", ",$", ",X,$"}));
        }
        return text + "\n";
    }

private:
    std::string atom(std::string_view variable, std::string_view step) {
        const std::string_view predicate = randomPredicate(random_);
        const std::string value =
            random_.percent(40) ? std::string{variable} : std::to_string(random_.between(1, largestValue));
        return fmt::format("{}({},{})", predicate, value, step);
    }

    std::string readAtom(std::string_view variable) {
        return atom(variable, random_.oneOf({"$", "$", "$-1", "S", "1"}));
    }

    std::string head(int kind) {
        std::string first = atom("X", "$");
        if (kind < 5) {
            return "{" + first + "}";
        }
        if (kind < 7) {
            return first + " | " + atom("X", "$");
        }
        if (kind == 7) {
            const std::string_view predicate = randomPredicate(random_);
            return fmt::format("{}(Y,$) : {}, Y = 1..2", predicate, readAtom("Y"));
        }
        return first;
    }

    std::string literal() {
        const std::string sign = random_.oneOf({"", "", "", "", "not ", "not ", "not not "});
        if (random_.percent(80)) {
            return sign + readAtom("X");
        }
        std::string text = sign + random_.oneOf({"#count{", "#sum{", "#sum{", "#min{", "#max{"});
        for (int count = random_.between(1, 3); count > 0; --count) {
            text += random_.oneOf({"Y", "Y", "1", "2,Y", "-1,Y", "Y,U"});
            text += " : " + atom("Y", random_.oneOf({"$", "$-1", "U"}));
            text += random_.percent(25) ? ", " + readAtom("Y") : "";
            text += fmt::format(", Y = 1..{}, U = 1..${}", largestValue, count > 1 ? "; " : "} ");
        }
        text += random_.oneOf({">=", ">=", "<=", "=", "!="});
        return text + std::to_string(random_.between(1, 3));
    }

    oracle::Random& random_;
};

} // namespace

std::string randomPart(oracle::Random& random) {
    std::string text;
    for (int count = random.between(1, 7); count > 0; --count) {
        if (random.percent(8)) {
            const std::string_view predicate = randomPredicate(random);
            text += fmt::format("{}({},$).\n", predicate, random.between(1, largestValue));
        } else {
            text += RuleWriter{random}.rule();
        }
    }
    return text;
}

std::string randomAtom(oracle::Random& random, int lastStep) {
    const std::string_view predicate = randomPredicate(random);
    const int value = random.between(1, largestValue);
    return fmt::format("{}({},{})", predicate, value, random.between(1, lastStep));
}

} // namespace dlpa::test

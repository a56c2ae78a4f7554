// Slips of the fingers, and habits from other languages.
#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

TEST_CASE("a constant that occurs once and is near a known one gets that as a suggestion", "[grounder]") {
    const auto [text, slip, meant] = GENERATE(table<std::string, std::string, std::string>({
        {"shift(early;night). {work(S)} :- shift(S). :- work(nigth).", "nigth", "night"},
        {"color(red;green). {c(C) : color(C)}. :- c(C), C = gren.", "gren", "green"},
        {"color(red;green). {c(C) : color(C)}. :- not c(rde).", "rde", "red"},
        {"color(red;green). {c(C) : color(C)}. :- not c(rad).", "rad", "red"},
        {"paint(green,1). paint(grene,2).", "grene", "green"},
        {"town(paris;berlin). road(paris,berlin). road(berlin,parsi).", "parsi", "paris"},
        {"city(\"London\"). big :- city(\"Lndon\").", "\"Lndon\"", "\"London\""},
        {"person(alice). known :- person(\"alice\").", "\"alice\"", "alice"},
        {"#const horizon = 3. step(1..horizon). last(horzion).", "horzion", "horizon"},
        {"act(move(1);move(2)). far :- act(mvoe(2)).", "mvoe", "move"},
        {"has(ann,key). has(bob,lamp). lit(P) :- has(P,lamb).", "lamb", "lamp"},
    }));
    CAPTURE(text);
    CHECK_THAT(warningsOf(text), contains(slip + " occurs only here") && contains("did you mean " + meant + "?"));
}

TEST_CASE("a variable that occurs once and is near another gets that as a suggestion", "[grounder]") {
    const auto [text, slip, meant] = GENERATE(table<std::string, std::string, std::string>({
        {"n(1). ok(Node) :- n(Node), n(Ndoe).", "Ndoe", "Node"},
        {"n(1). e(1,1). :- n(Person), e(Persn,1).", "Persn", "Person"},
        {"n(1). e(1,1). ok(Day) :- n(Day), #count{X : e(X,Dya)} > 0.", "Dya", "Day"},
        {"n(1). {a(1)}. :~ a(Cost), n(Cots). [Cost@1]", "Cots", "Cost"},
    }));
    CAPTURE(text);
    CHECK_THAT(warningsOf(text), contains(slip + " occurs only once") && contains("did you mean " + meant + "?"));
}

TEST_CASE("names that were chosen to differ get no warning", "[grounder]") {
    const std::string text =
        GENERATE("person(paul;paula). p :- person(paul).", "room(room1;room2). r :- room(room1). far(room3).",
                 "word(take;make;lake;wake). w :- word(take).", "dir(left). tool(lift). t(X) :- dir(X), tool(X).",
                 "e(1,2). n(Node1) :- e(Node1,Node2).", "e(1,2). n(State) :- e(State,States).",
                 "e(1,2). n(Node) :- e(Node,_Node).", "e(1,2). n(X) :- e(X,Y), e(Y,Z).");
    CAPTURE(text);
    CHECK(warningsOf(text).empty());
}

TEST_CASE("a habit from another language is named in the error", "[grounder]") {
    const auto [text, hint] = GENERATE(table<std::string, std::string>({
        {"p(1). :- count{X : p(X)} > 1.", "write #count"},
        {"p(1). n(N) :- N = sum{X : p(X)}.", "write #sum"},
        {"p(1). :- 2 < count{X : p(X)}.", "write #count"},
        {"{p(1)}. minimize{X : p(X)}.", "write #minimize"},
        {"p(1). :- #cuont{X : p(X)} > 1.", "did you mean #count?"},
        {"const n = 3.", "write #const"},
        {"a :- !p.", "write not before the atom"},
        {"a :- \\+ p.", "write not before the atom"},
        {"a :- p(X), X =< 3.", "write <= instead"},
        {"a :- p(X), X \\= 3.", "write != instead"},
        {"a(Y) :- p(X), Y is X + 1.", "write = instead"},
        {"a :- b && c.", "write a comma"},
        {"price(1.5).", "decimal numbers are not supported"},
        {"a :- p(X), X < 1.5.", "decimal numbers are not supported"},
        {"{a}. :~ a. [1.5@1]", "decimal numbers are not supported"},
        {"// note\na.", "a comment starts with %"},
    }));
    CAPTURE(text);
    CHECK_THAT(groundingError(text), contains(hint));
}

TEST_CASE("a habit that fits the grammar with another meaning gets a warning", "[grounder]") {
    CHECK_THAT(warningsOf("{a; b}. :- count{a; b} > 1."), contains("write #count"));
    CHECK_THAT(warningsOf("b. a <- b."), contains("write a rule as Head :- Body."));
    CHECK(warningsOf("#const count = 1. {a; b}. :- count{a; b}.").empty());
}

} // namespace dlpa::test

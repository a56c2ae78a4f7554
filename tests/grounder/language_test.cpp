#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

TEST_CASE("classic DLV's spellings", "[grounder]") {
    CHECK(answers("a v b | c ; d.") == "{a} {b} {c} {d}");
    CHECK(answers("v v b.") == "{b} {v}");
    CHECK(answers("p(1)v q(v). v (1,2).") == "{p(1), v(1,2)} {q(v), v(1,2)}");
    CHECK(answers("Edge(a,b). Done :- Edge(a,b). \"my pred\"(1) :- Done.") == "{Done, \"my pred\"(1), Edge(a,b)}");
    CHECK(answers("a :- non b, NOT c, not -d. non. e :- non.") == "{a, e, non}");
    CHECK(answers("~p(1). q(X) :- -p(X).") == "{q(1), -p(1)}");
    CHECK(answers(R"(s("\"). s(""). s("% a").)") == R"({s(""), s("% a"), s("\")})");
    CHECK(answers("%***\r\na. % comment\r\nb.") == "{a, b}");
    CHECK(answers("\xEF\xBB\xBF"
                  "a.") == "{a}");
    CHECK(answers("") == "{}");
}

TEST_CASE("an atom and its strong negation exclude each other", "[grounder]") {
    CHECK(answers("p. -p.").empty());
    CHECK(answers("p(1) v q. -p(1).") == "{q, -p(1)}");
}

TEST_CASE("comparisons follow term order", "[grounder]") {
    CHECK(answers(R"(a :- 9 < 10, "10" < "3", 10 < x, x < "a", 1 <> 2, !=(1,2), 1 == 1, not 2 <= 1.)") == "{a}");
    CHECK(answers("s(7). r(X) :- s(X), Y < X, Y = 5.") == "{r(7), s(7)}");
}

TEST_CASE("arithmetic without #maxint", "[grounder]") {
    CHECK(answers("p(A,B,C,D) :- A = 7 + 2, -(7,2,B), C = 7 * 2, /(7,2,D).") == "{p(9,5,14,3)}");
    CHECK(answers("p(A,B,C,D) :- #mod(7,2,A), #absdiff(2,7,B), #succ(C,5), #prec(5,D).") == "{p(1,5,4,4)}");
    CHECK(answers("p(X) :- X = 2 - 3. p(X) :- X = 1 / 0. p(X) :- X = a + 1.") == "{}");
    CHECK(answers("% dialect: dlv\np(D) :- 9 = 4 + D. q(D) :- 4 = 9 + D. r(D) :- 9 = D * 2 + D. s(D) :- 7 = 2 * D.") ==
          "{p(5), r(3)}");
    CHECK(answers("p(X) :- #int(2,4,X).") == "{p(2), p(3), p(4)}");
    CHECK(answers("p(X) :- X = 9223372036854775806 + 1.") == "{p(9223372036854775807)}");
}

TEST_CASE("#maxint bounds arithmetic and lets it bind any position", "[grounder]") {
    CHECK(answers("#maxint = 3. d(Y) :- #int(X), Y = X + X.") == "{d(0), d(2)}");
    CHECK(answers("#maxint = 2. n(A,B) :- #succ(A,B). last(#maxint).") == "{last(2), n(0,1), n(1,2)}");
    CHECK(answers("#maxint = 9. r(X) :- 9 = X * X. h(X) :- 3 = X / 2.") == "{h(6), h(7), r(3)}");
    CHECK(answers("#maxint = 1. z(0). p(Y) :- z(X), 0 = X * Y.") == "{p(0), p(1), z(0)}");
    CHECK(answers("#maxint = 1. p(5). t(S) :- S = #sum{X : p(X)}.") == "{p(5), t(5)}");
    CHECK(answers("#maxint = 999999999. p(5). q(D) :- p(X), #int(D), 7 = X + D.") == "{p(5), q(2)}");
    CHECK(answers("#maxint = 5. n(X) :- #int(X).", {.maxInt = 1, .constants = {}}) == "{n(0), n(1)}");
}

TEST_CASE("named constants and range facts", "[grounder]") {
    CHECK(answers("#const k = 3. #const s = \"x\". n(2..k). m(4..2). -o(1..1). p(k,s). k.") ==
          "{k, n(2), n(3), p(3,\"x\"), -o(1)}");
    CHECK(answers("#const k = 3. p(k(k,f(k))). q(a(b(c(d(e(k)))))). r(f(1),g(2;k)).") ==
          "{p(k(3,f(3))), q(a(b(c(d(e(3)))))), r(f(1),g(2)), r(f(1),g(3))}");
    CHECK(answers("#const k = 3. p(k).", {.maxInt = {}, .constants = {"k=f(1)"}}) == "{p(f(1))}");
}

TEST_CASE("function terms are built and matched", "[grounder]") {
    CHECK(answers("p(f(1,g(2))). p(f(3,3)). q(h(Y)) :- p(f(1,g(Y))). r(X) :- p(f(X,X)).") ==
          "{p(f(1,g(2))), p(f(3,3)), q(h(2)), r(3)}");
}

TEST_CASE("aggregates work on multisets of first terms", "[grounder]") {
    const std::string facts = "w(1,5). w(2,5). w(3,2). ";
    const auto valueOf = [&](const std::string& aggregate) {
        return solveText(facts + "x(V) :- V = " + aggregate + ".").answers.at(0).at(0);
    };
    CHECK(valueOf("#sum{W : w(I,W)}") == "x(7)");
    CHECK(valueOf("#sum{W,I : w(I,W)}") == "x(12)");
    CHECK(valueOf("#times{W,I : w(I,W)}") == "x(50)");
    CHECK(valueOf("#count{W : w(_,W)}") == "x(2)");
    CHECK(valueOf("#min{W : w(I,W), I < 3}") == "x(5)");
    CHECK(valueOf("#max{I : w(I,W), not w(I,2)}") == "x(2)");
    CHECK(valueOf("#sum{<1 : w(1,5)>, <1 : w(2,5)>, <4 : none>}") == "x(1)");
}

TEST_CASE("aggregates are false where the paper leaves them undefined", "[grounder]") {
    CHECK(answers("a :- #min{X : p(X)} >= 0. b :- not #max{X : p(X)} < 9. m(M) :- M = #max{X : p(X)}.") == "{b}");
    CHECK(answers("p(k) v q. s :- #sum{X : p(X)} = 0. c :- #count{X : p(X)} = 1.") == "{c, p(k)} {q, s}");
}

TEST_CASE("a product is compared exactly however large it is", "[grounder]") {
    const std::string huge = "9223372036854775807";
    CHECK(answers("p(" + huge + "). p(2) v q. a :- #times{X : p(X)} > " + huge + ".") ==
          "{a, p(2), p(" + huge + ")} {q, p(" + huge + ")}");
    CHECK(solveText("p(" + huge + ") v r. p(2) v q. :- not #times{X : p(X)} > " + huge + ".").answers.size() == 1);
}

TEST_CASE("each instance of a weak constraint pays", "[grounder]") {
    const auto costs = [](const std::string& text) { return solveText("p(1). p(2). " + text).summary.costs; };
    CHECK(costs(":~ p(X).") == std::vector<solver::Cost>{{1, 2}});
    CHECK(costs(":~ p(_). [3:]") == std::vector<solver::Cost>{{1, 6}});
    CHECK(costs(":~ p(X). [X:X] :~ p(1). [:5]") == std::vector<solver::Cost>{{5, 1}, {2, 2}, {1, 1}});
}

} // namespace dlpa::test

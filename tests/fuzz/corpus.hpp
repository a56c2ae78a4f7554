// Valid inputs for the fuzzer to damage, and words to damage them with.
#pragma once

#include <array>
#include <string_view>

namespace dlpa::fuzz {

inline constexpr std::array<std::string_view, 14> programs{
    R"(n(1..3). a(X) v -b(X) :- n(X), not c(X,_). c(1,"x\y"). :~ a(X). [X:2] a(X), not -b(X)?)",
    "#maxint = 9. #const k = 3. s(Z) :- #int(X), +(X,k,Z), #succ(X,Y), Z = X * Y, X <> Y. %* banner\n",
    "p(1) v p(2). :- not 1 <= #count{X : p(X)} < 3. q(S) :- S = #sum{X,Y : r(X,Y), not t(X)}. r(1,a).",
    "a v b. :- #min{<1 : a>, <2 : b>} > 1. c :- #times{X : p(X)} = 2, #max{X : p(X)} != 0. p(2). :~ c. [:1]",
    "% dialect: core2\n1 <= {p(X) : n(X); q} <= 2 :- r. n(-1..2). r. :~ p(X). [X@1,X,a] %* block *%",
    "p(1;2,3;(4;5)). q(f(X;Y),(X,),()) :- p(X), p(Y,_), X = 1..Y. #show q/3. #show -p/1. #show.",
    "{a(1..3)}. b :- a(X) : n(X), X > 1; not not c. n(1). a(X) : n(X) | c :- b. #show f(X) : a(X).",
    "{p(1..4)} = 2. #minimize{X@2,X : p(X); 1}. #maximize{1,a : not p(1)}. #project p/1. #defined z/0.",
    R"(n(1). p(|X| + -X ** 2 \ 3 / (X & 1 ? 2 ^ ~X)) :- n(X). q("a\"\n", #inf, #sup). #true :- #false.)",
    "{a; b}. 1 #sum{2,x : a; -1,y : b : a} 3. c :- 1 {a; not b} 2, #sum+{X : d(X)} >= 0. #external d(1).",
    "a :- #count{1 : a; 2 : b} != 1. b :- #avg{1 : a} > 0, #any{1 : b} = 1. not a :- b. #program base.",
    "{a(1..2)}. #edge (X,f(X); 1,2) : a(X). #heuristic a(X) : not a(1). [X@2,true] #program p(t,u). b(t).",
    "v(free). #external e(1;2) : v(V). [V] #external f. [true] f :- e(1). #heuristic -g. [1,level]",
    "#const n = m + 1. #const m = 2. p([1,2|[n]]). q(X) :- p([X|_]), 0 < X < n. q(X)?",
};

inline constexpr std::array<std::string_view, 40> sourceWords{
    ":-", ":~",     " v ",  " not ",  ".",       "..",        ",",    ";",    ":",    "|",
    "(",  ")",      "{",    "}",      "[",       "]",         "@",    "?",    "\"",   "\\",
    "%",  "%*",     "*%",   "-",      "**",      "/0",        "=",    "!=",   "<",    "_",
    "X",  "#count", "#min", "#show ", "#const ", "#minimize", "#int", "#sup", "\xFF", "9223372036854775807"};

/// With the statements that dlpa's own exports never have.
inline constexpr std::string_view aspif =
    "asp 1 0 0 incremental\n1 1 2 1 2 0 0\n1 0 2 3 4 1 2 3 1 1 -2 2 3 1\n"
    "2 -1 2 1 -3 -4 2\n3 2 1 3\n4 13 -f(\"\\n\",(1,)) 2 1 -2\n5 5 0\n5 6 3\n"
    "6 1 -5\n7 0 1 1 0 0\n8 1 2 1 1\n10 comment\n0\n1 0 1 5 0 1 -1\n5 7 1\n6 1 7\n8 2 1 2 5 7\n0\n";
inline constexpr std::string_view smodels = "90 0\n3 2 2 3 0 0\n2 4 3 1 2 2 3 4\n5 5 3 2 1 2 4 1 2\n8 2 6 7 1 0 5\n"
                                            "6 0 2 1 2 3 1 4\n91 8 2\n92 9\n1 1 2 1 2 3\n0\n2 a\n3 f(1,\"x\")\n0\n"
                                            "B+\n0\nB-\n1\n0\nE\n10\n0\n1\n";

inline constexpr std::array<std::string_view, 10> jsonWords{
    "null", "true", "[]", "{}", "1e99", R"({"hex":"ff"})", R"({"term":0})", R"("\u0000")", R"("\n")", "\"choice\""};

/// At the edges of the types that readers use.
inline constexpr std::array<std::string_view, 14> numbers{"0",
                                                          "1",
                                                          "2",
                                                          "3",
                                                          "5",
                                                          "-1",
                                                          "-2",
                                                          "1073741824",
                                                          "2147483647",
                                                          "4294967295",
                                                          "4611686018427387904",
                                                          "9223372036854775807",
                                                          "-9223372036854775808",
                                                          "18446744073709551616"};

} // namespace dlpa::fuzz

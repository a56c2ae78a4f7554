// Programs that take real search, and whose answers are known from mathematics.
#pragma once

#include <fmt/format.h>

#include <string>

namespace dlpa::test {

/// Has 92 answer sets for 8, and 724 for 10.
inline std::string queens(int size) {
    return fmt::format("{{q(R,1..{0})}} = 1 :- R = 1..{0}.\n"
                       ":- q(R,C), q(S,C), R < S.\n"
                       ":- q(R,C), q(S,D), R < S, S - R = |C - D|.\n",
                       size);
}

/// The shortest Golomb ruler with this many marks: 25 for 7, 34 for 8, and beyond any test's patience for 14.
inline std::string golomb(int marks, int longest) {
    return fmt::format("mark(0). {{mark(1..{1})}} = {0} - 1.\n"
                       "gap(A,B-A) :- mark(A), mark(B), A < B.\n"
                       ":- D = 1..{1}, #count{{A : gap(A,D)}} > 1.\n"
                       "reach(A) :- mark(A). reach(A-1) :- reach(A), A > 1.\n"
                       ":~ reach(A), A > 0. [1@0,A]\n#show mark/1.\n",
                       marks, longest);
}

/// No colouring of the complete graph on 18 nodes avoids a clique of 4 in one colour. No solver shows that in a day.
inline std::string ramsey() {
    return "n(1..18). {red(A,B)} :- n(A), n(B), A < B.\n"
           ":- red(A,B), red(A,C), red(A,D), red(B,C), red(B,D), red(C,D).\n"
           "blue(A,B) :- n(A), n(B), A < B, not red(A,B).\n"
           ":- blue(A,B), blue(A,C), blue(A,D), blue(B,C), blue(B,D), blue(C,D).\n";
}

} // namespace dlpa::test

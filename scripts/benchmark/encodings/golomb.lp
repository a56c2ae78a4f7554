% The shortest ruler with k marks, up to n, on which no two pairs of marks are the same distance apart.
mark(0).
{mark(1..n)} = k - 1.
:- D = 1..n, #count{A : mark(A), mark(A+D)} > 1.
reach(A) :- mark(A).
reach(A-1) :- reach(A), A > 1.
:~ reach(A), A > 0. [1@0,A]

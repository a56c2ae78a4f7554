% Joins that are long enough for several threads, and some that a worker has to hand back.
n(1..400).
edge(X,(X*7+Y) \ 400) :- n(X), Y = 1..2.
path(X,Y) :- edge(X,Y).
path(X,Z) :- path(X,Y), edge(Y,Z), Z \ 3 != 0.
{in(X)} :- n(X).
linked(X,Z) :- edge(X,Y), edge(Y,Z), in(Y), not in(Z).
:- linked(X,Y), linked(Y,Z), X + 1 = Z.
:~ edge(X,Y), in(X), in(Y). [X@1,Y]
near(X,Y) :- n(X), n(Y), X < Y, Y < X + 4.
triangle(X,Y,Z) :- near(X,Y), near(Y,Z), near(X,Z).
cousin(Y,W) :- near(X,Z), edge(X,Y), edge(Z,W).
{any(Y)} :- edge(X,_), edge(X,Z), Z > 300, n(Y), Y < 3.
sum(X + Y, X \ 50) :- n(X), n(Y).

large(X * 10000000) :- n(X), edge(X,_).
term(f(X,g(Y))) :- edge(X,Y).
inner(Y) :- term(f(_,g(Y))), n(Y).
ratio(X,1000 / (X - 300)) :- n(X), edge(X,_).
#show in/1.

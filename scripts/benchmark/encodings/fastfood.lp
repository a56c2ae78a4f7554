% Fastfood: choose restaurants as depots so that the distances to the nearest depot have the least sum.
depot(R,P) | supplied(R,P) :- restaurant(R,P).
:- depots(N), not #count{R : depot(R,P)} = N.
distance(P,Q,D) :- restaurant(_,P), restaurant(_,Q), P >= Q, D = P - Q.
distance(P,Q,D) :- restaurant(_,P), restaurant(_,Q), P < Q, D = Q - P.
delivers(S,R,D) :- restaurant(R,P), depot(S,Q), distance(P,Q,D), #min{E : depot(_,O), distance(P,O,E)} = D.
:~ delivers(S,R,D). [D@1,S,R]

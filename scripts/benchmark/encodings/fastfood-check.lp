% Fastfood check: an answer set is a cheaper placement of as many depots as the given one has.
depot(R,P) | supplied(R,P) :- restaurant(R,P).
:- #count{R : given(R,P)} = N, not #count{R : depot(R,P)} = N.
distance(P,Q,D) :- restaurant(_,P), restaurant(_,Q), P >= Q, D = P - Q.
distance(P,Q,D) :- restaurant(_,P), restaurant(_,Q), P < Q, D = Q - P.
before(R,D) :- restaurant(R,P), given(_,Q), distance(P,Q,D), #min{E : given(_,O), distance(P,O,E)} = D.
after(R,D) :- restaurant(R,P), depot(_,Q), distance(P,Q,D), #min{E : depot(_,O), distance(P,O,E)} = D.
:- #sum{D,R : before(R,D)} = Total, #sum{D,R : after(R,D)} >= Total.

% Measure 4 litres with jugs of 3 and 5, in as few steps as possible.
size(small,3). size(large,5).
has(J,0,0) :- size(J,_).
#show do/2.

#program step(t).
{ do(t,fill(J)); do(t,empty(J)); do(t,pour(J,K)) : size(K,_), K != J } :- size(J,_).
:- #count{ A : do(t,A) } != 1.
has(J,S,t) :- do(t,fill(J)), size(J,S).
has(J,0,t) :- do(t,empty(J)).
moved(J,K,A,t) :- do(t,pour(J,K)), has(J,A,t-1), has(K,B,t-1), size(K,S), A <= S-B.
moved(J,K,S-B,t) :- do(t,pour(J,K)), has(J,A,t-1), has(K,B,t-1), size(K,S), A > S-B.
has(J,A-M,t) :- moved(J,_,M,t), has(J,A,t-1), A >= M.
has(K,B+M,t) :- moved(_,K,M,t), has(K,B,t-1), size(K,S), B+M <= S.
has(J,A,t) :- has(J,A,t-1), not do(t,fill(J)), not do(t,empty(J)), not do(t,pour(_,_)).

#external last(t).
:- last(t), not has(_,4,t).

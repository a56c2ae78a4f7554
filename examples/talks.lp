% Four talks, three hours, and who wants to hear what.
talk(ai; db; os; web).  hour(9; 10; 11).
wants(ann, (ai; db)).  wants(bob, (db; os; web)).  wants(eve, (ai; web)).

{ at(T,H) : hour(H) } = 1 :- talk(T).                 % Give each talk one hour.
:- wants(P,T), wants(P,U), T < U, at(T,H), at(U,H).   % Nobody may have to miss a talk.
:- at(db,9).  :- at(web,11).                          % Two speakers are away at times.
:~ at(T,H). [H-9@1, T]                                % Each hour of delay costs 1.
#show at/2.

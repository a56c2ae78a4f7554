% Timetabling, for course(Course,Group,Teacher,WeeklyHours).
lesson(C,D,H) | idle(C,D,H) :- course(C,_,_,_), day(D), hour(H).
:- course(C,_,_,N), not #count{D,H : lesson(C,D,H)} = N.

% Nothing is booked twice.
:- day(D), hour(H), group(G), #count{C : lesson(C,D,H), course(C,G,_,_)} > 1.
:- day(D), hour(H), teacher(T), #count{C : lesson(C,D,H), course(C,_,T,_)} > 1.
:- day(D), hour(H), rooms(N), #count{C : lesson(C,D,H)} > N.
:- dayOff(T,D), course(C,_,T,_), lesson(C,D,_).

% A day has four to seven lessons, and at most two of a course, in a row.
:- day(D), group(G), not 4 <= #count{C,H : lesson(C,D,H), course(C,G,_,_)} <= 7.
:- day(D), course(C,_,_,_), #count{H : lesson(C,D,H)} > 2.
:- lesson(C,D,First), lesson(C,D,Last), Next = First + 1, Next < Last.

avoids("Ana",tue). avoids("Cleo",mon). avoids("Cleo",sat).
:~ works(P,fri), works(P,sat). [1@3,P]
:~ works(P,D), staff(P,_,_,Rate). [Rate@2,P,D]
:~ works(P,D), avoids(P,D). [1@1,P,D]

% Lights Out: pressing a cell toggles it and its neighbours. All lights are on, and all must go off.
#theory parity { term { }; &odd/0 : term, any; &even/0 : term, any }.
#const n = 5.

cell((1..n,1..n)).
near((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U| + |Y-V| <= 1.
{ press(C) } :- cell(C).
&odd{ D : press(D), near(C,D) } :- cell(C).

#show press/1.

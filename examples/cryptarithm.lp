% CROSS + ROADS = DANGER, where different letters are different digits and no word begins with 0.
%   asolve examples/cryptarithm.lp 0
% digit(WORD,(PLACE,LETTER)) counts places from the right.
digit(cross,(4,c; 3,r; 2,o; 1,s; 0,s)).
digit(roads,(4,r; 3,o; 2,a; 1,d; 0,s)).
digit(danger,(5,d; 4,a; 3,n; 2,g; 1,e; 0,r)).
sign(cross,1; roads,1; danger,-1).

&dom { 0..9 } = L :- digit(_,(_,L)).
&sum { L } > 0 :- digit(W,(P,L)), not digit(W,(P+1,_)).
&distinct { L : digit(_,(_,L)) }.

% The elements form a set. W and P keep the two equal summands for the last S apart.
&sum { S * 10**P * L, W, P : digit(W,(P,L)), sign(W,S) } = 0.
#show.

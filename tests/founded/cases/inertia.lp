% A value persists from step to step until an action changes it.
% answer: pour(1) pour(2) | level(0)=5 level(1)=8 level(2)=11
% answer: pour(1) | level(0)=5 level(1)=8 level(2)=8
% answer: pour(2) | level(0)=5 level(1)=5 level(2)=8
% answer: | level(0)=5 level(1)=5 level(2)=5
{ pour(1..2) }.
&sus { 5 } =: level(0).
&sus { level(S); 3 } =: level(T) :- pour(T), S = T-1.
&sus { level(S) } =: level(T) :- T = 1..2, S = T-1, not &sus { level(T) } != level(S).

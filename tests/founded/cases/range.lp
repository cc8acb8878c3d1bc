% &in picks a value between its bounds, and does nothing while a bound is undefined.
% answer: |
% answer: known | cap=2 load=1
% answer: known | cap=2 load=2 spare=2
% answer: known | cap=2 load=2 spare=3
{ known }.
&sus { 2 } =: cap :- known.
&in { 1..cap } =: load.
&in { cap..cap+1 } =: spare :- &sus { load } = 2.

% An element written with :: chooses its atom. Equal elements that are written apart both count, and &show selects values.
% answer: pack(1) | gross=5
% answer: pack(2) | gross=5
% answer: | gross=2
&sus { 3 } =: w(1).
&sus { 3 } =: w(2).
&sus { w(I) :: pack(I) : I = 1..2 } <= 4.
&sus { 1; 1; w(I) : pack(I) } =: gross.
&show { gross }.

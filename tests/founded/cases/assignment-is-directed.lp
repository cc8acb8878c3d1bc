% An equation in a head defines both sides. An assignment waits for its left side.
% answer: | u=1 v=1
% answer: | u=2 v=2
&sus { u } = v.
&sus { u } >= 1.
&sus { u } <= 2.
&sus { s } =: t.

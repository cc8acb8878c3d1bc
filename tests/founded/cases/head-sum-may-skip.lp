% A &sum in a head may leave a variable undefined; a &sus may not.
% answer: | tax=0
% answer: | tax=0 tip=0
&sum { tip; 5 } = 5.
&sus { tax; 5 } = 5.

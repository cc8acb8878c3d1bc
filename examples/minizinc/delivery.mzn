% The shortest round through some stops, each of which must be reached by its deadline. The van starts at stop 1.
include "circuit.mzn";

set of int: Stop = 1..7;
array [Stop] of int: x = [0, 4, 9, 7, 2, 5, 8];
array [Stop] of int: y = [0, 6, 2, 8, 3, 1, 5];
array [Stop] of int: deadline = [0, 40, 40, 16, 40, 40, 22];
array [Stop, Stop] of int: distance = array2d(Stop, Stop, [abs(x[a] - x[b]) + abs(y[a] - y[b]) | a, b in Stop]);

array [Stop] of var Stop: next;
array [Stop] of var 0..max(deadline): arrival;
var int: length = sum (stop in Stop) (distance[stop, next[stop]]);

constraint circuit(next);
constraint forall (stop in Stop) (
  arrival[stop] <= deadline[stop] /\ (next[stop] != 1 -> arrival[next[stop]] = arrival[stop] + distance[stop, next[stop]])
);

solve :: int_search(next, first_fail, indomain_min) minimize length;
output ["length \(length)\n"];

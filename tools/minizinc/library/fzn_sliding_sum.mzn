% Each window is a sum of its own. Over Booleans that is a weight constraint, where the standard decomposition has
% running totals.
predicate fzn_sliding_sum(int: low, int: up, int: seq, array [int] of var int: vs) =
  forall (first in index_set(vs) where first + seq - 1 in index_set(vs)) (
    let { array [int] of var int: window = [vs[i] | i in first..first + seq - 1] }
    in sum(window) >= low /\ sum(window) <= up
  );

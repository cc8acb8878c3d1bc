% A main function grounds further steps until one has an answer.
#script (python)
import clingo
def main(control):
    for step in range(5):
        control.ground([("step", [clingo.Number(step)])])
        goal = clingo.Function("goal", [clingo.Number(step)])
        control.assign_external(goal, True)
        if control.solve().satisfiable:
            return
        control.release_external(goal)
#end.
#program step(t).
#external goal(t).
:- goal(t), t != 2.
reached(t) :- goal(t).
#show reached/1.

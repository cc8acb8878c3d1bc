% A main function sets an external before it solves.
#external smoke.
alarm :- smoke.
#script (python)
import clingo
def main(control):
    control.ground([("base", [])])
    control.assign_external(clingo.Function("smoke"), True)
    control.solve()
#end.

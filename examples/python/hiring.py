"""Staff hiring: `&sum` constraints settle hours and wages, and an SQLite database says if a team has the skills."""

import sqlite3

import asolve
from asolve.grounder import Grounder

DATABASE = """
CREATE TABLE applicant (name TEXT, wage INTEGER);
CREATE TABLE skill (name TEXT, skill TEXT);
CREATE TABLE needed (skill TEXT);
INSERT INTO applicant VALUES ('ana', 50), ('ben', 30), ('cho', 35), ('dev', 20), ('eli', 45);
INSERT INTO skill VALUES ('ana', 'design'), ('ana', 'sql'), ('ana', 'testing'), ('ben', 'sql'), ('cho', 'design'),
                         ('cho', 'writing'), ('dev', 'testing'), ('eli', 'writing'), ('eli', 'sql');
INSERT INTO needed VALUES ('design'), ('sql'), ('testing'), ('writing');
"""
PROGRAM = """
{ hire(P) } :- wage(P,_).
&dom{ 0; 10..40 } = hours(P) :- wage(P,_).
&sum{ hours(P) } > 0 :- hire(P).
&sum{ hours(P) } = 0 :- wage(P,_), not hire(P).
&sum{ hours(P) : wage(P,_) } >= 70.
&minimize{ W*hours(P) : wage(P,W) }.

#external skilled.
:- not skilled.
#show hire/1.
"""


def main() -> None:
    database = sqlite3.connect(":memory:")
    database.executescript(DATABASE)
    wages = dict(database.execute("SELECT name, wage FROM applicant"))

    def covers(team: list[str]) -> bool:
        places = ",".join("?" * len(team))
        query = f"SELECT skill FROM needed EXCEPT SELECT skill FROM skill WHERE name IN ({places})"
        return database.execute(query, team).fetchone() is None

    def skilled(hired: dict[str, bool | None]) -> bool | None:
        if covers([name for name in hired if hired[name]]):
            return True
        return None if covers([name for name in hired if hired[name] is not False]) else False

    solver = asolve.Solver()
    grounder = Grounder(solver)
    grounder.ground(PROGRAM + "".join(f"wage({name},{wage})." for name, wage in wages.items()))
    inputs = {name: grounder.literal(f"hire({name})") for name in wages}
    solver.add_source(grounder.literal("skilled"), inputs, skilled, partial=True)

    answers: list[asolve.Answer] = []
    result = grounder.solve(answers.append)
    for name in wages:
        if f"hire({name})" in answers[-1].shown:
            print(f"{name}: {answers[-1].values[f'hours({name})']} hours")
    print(result.verdict, *result.costs)


if __name__ == "__main__":
    main()

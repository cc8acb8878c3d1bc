"""`python -m asolve.clingo`. Scripts in logic programs run in this module's namespace, so it defines nothing."""

if __name__ == "__main__":
    raise SystemExit(__import__("asolve.clingo._app.launcher", fromlist=["launch"]).launch())

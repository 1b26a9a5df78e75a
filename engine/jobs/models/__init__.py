"""The optimisation models, after O. Guyon's thesis on planning staff and production together.

They know nothing of shops: each takes an `Instance` and a `Run`, and returns an `Answer`.
"""

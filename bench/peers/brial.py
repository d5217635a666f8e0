"""Times BRiAl on the polynomials in a JSON file. Usage: sage -python brial.py FILE

The file has a list of polynomials, each a list of monomials, each a list of variable indices. The output is one line
of JSON with the milliseconds of the deglex basis computation alone, and the basis in the same notation.
"""
import json
import sys
from time import perf_counter

from sage.all import BooleanPolynomialRing, prod

with open(sys.argv[1]) as file:
    job = json.load(file)

warm_up = BooleanPolynomialRing(2, "w", order="deglex")
warm_up.ideal([warm_up.gen(0) * warm_up.gen(1) + 1]).groebner_basis()

ring = BooleanPolynomialRing(job["variables"], "x", order="deglex")
x = ring.gens()
generators = [sum((prod((x[i] for i in term), ring.one()) for term in terms), ring.zero()) for terms in job["polynomials"]]

began = perf_counter()
basis = ring.ideal(generators).groebner_basis()
elapsed = perf_counter() - began

print(json.dumps({"ms": 1000 * elapsed, "basis": [[list(term.iterindex()) for term in g.terms()] for g in basis]}))

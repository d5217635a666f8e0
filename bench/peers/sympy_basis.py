# Prints the time that SymPy takes for the degrevlex basis over Q of a file: a line of variables, then the polynomials.
import json
import sys
import time

import sympy

names, *lines = open(sys.argv[1]).read().strip().split("\n")
polynomials = [sympy.sympify(line) for line in lines]
start = time.perf_counter()
basis = sympy.groebner(polynomials, *sympy.symbols(names), order="grevlex", domain="QQ")
ms = 1000 * (time.perf_counter() - start)
print(json.dumps({"ms": ms, "basis": [str(g) for g in basis.exprs]}))

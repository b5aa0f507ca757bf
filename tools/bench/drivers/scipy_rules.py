"""Gauss rules by SciPy, by the protocol of protocol.h. The results are the nodes, then the weights."""

import sys
import time

import scipy
from scipy import special

TASKS = {"jacobi": special.roots_jacobi, "hermite": special.roots_hermite}

print(scipy.__version__, flush=True)
for request in sys.stdin:
    name, repetitions, _, n, *parameters = request.split()
    task, arguments = TASKS[name], [int(n), *map(float, parameters)]
    start = time.perf_counter()
    for _ in range(int(repetitions)):
        nodes, weights = task(*arguments)
    seconds = (time.perf_counter() - start) / int(repetitions)
    print(seconds, *nodes.tolist(), *weights.tolist(), flush=True)

"""Runs the command in its arguments, and prints its exit status, wall seconds and peak resident bytes.

A process's peak counts the memory of the one that started it, so this small one stands between.
"""

import resource
import subprocess
import sys
from time import perf_counter

if __name__ == "__main__":
    began = perf_counter()
    status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=False).returncode
    wall_s = perf_counter() - began
    unit = 1 if sys.platform == "darwin" else 1024
    print(status, wall_s, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit)

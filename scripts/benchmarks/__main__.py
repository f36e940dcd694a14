"""Measure rambo against its speed targets on one core, and print the table as Markdown."""

import argparse
import sys

from benchmarks import machine


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few cases, and no first-ever compile")
    quick = parser.parse_args().quick
    heading = machine.description(pinned=machine.use_one_core())
    from benchmarks.measurements import FULL, QUICK, measure  # libraries read their thread counts as they load

    report = measure(QUICK if quick else FULL)
    print(f"`scripts/benchmark{' --quick' if quick else ''}` on {heading}\n\n{report}")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)

"""`make bench`, or `make bench ONLY=page`. Each part prints Markdown tables."""

import importlib
import sys

PARTS = (
    "distances",
    "hard",
    "witnesses",
    "building",
    "reading",
    "decoding",
    "page",
    "waiting",
    "classroom",
)

if __name__ == "__main__":  # sinter's workers import this again
    for part in sys.argv[1:] or PARTS:
        if part not in PARTS:
            sys.exit(f"Choose from {', '.join(PARTS)}.")
        print(f"\n## {part}", flush=True)
        importlib.import_module(f"tests.benchmarks.{part}").main()

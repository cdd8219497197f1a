"""How long certificates take to check, against the search that produced them.

python benchmarks/certificates.py GRAPH... [--solve-limit S] [--verify-limit S] [--threads N]
"""

import argparse
import tempfile
import time
from pathlib import Path

import twinwidth as tw


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--solve-limit", type=float, default=30, metavar="S")
    parser.add_argument("--verify-limit", type=float, default=60, metavar="S")
    parser.add_argument("--threads", type=int, default=1, metavar="N")
    options = parser.parse_args()

    print("graph\twidth\tclaimed\tconfirmed\twitness\tbytes\tsolve s\twrite s\tverify s")
    in_full, solving, verifying = 0, 0.0, 0.0
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "certificate.json")
        for path in options.graphs:
            graph = tw.read(path)
            result = tw.solve(graph, time_limit=options.solve_limit, threads=options.threads)
            solved = time.monotonic()
            tw.write_certificate(result, certificate)
            written = time.monotonic()
            found = tw.verify_certificate(
                graph, certificate, time_limit=options.verify_limit, threads=options.threads
            )
            seconds = result.seconds, written - solved, time.monotonic() - written
            bounds = found.width, found.claimed_lower_bound, found.lower_bound
            sizes = len(result.witness), certificate.stat().st_size
            print(path.name, *bounds, *sizes, *(f"{s:.2f}" for s in seconds), sep="\t", flush=True)
            in_full += found.optimal
            solving += seconds[0]
            verifying += seconds[2]
    print(f"{in_full} of {len(options.graphs)} confirmed as optimal")
    print(f"checking took {verifying:.1f} s, {verifying / solving:.2f} times as long as solving")


if __name__ == "__main__":
    main()

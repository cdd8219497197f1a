"""A simulation of one refutation on 16, 256 and 4,096 one-thread workers.

    python benchmarks/cluster_simulation.py VERTICES SEED WIDTH HOURS...

The graph is NetworkX's G(VERTICES, 1/2) with that seed, and WIDTH must be too small for it. The
real campaign hands out the parts, and each simulated worker really searches them. Only the clock is
simulated: a part takes the share of HOURS that its counted effort is of an unbroken run's. The
costs of Dask stay as they are.
"""

import heapq
import math
import sys
import time
from collections import Counter
from itertools import count

import networkx as nx

from twinwidth import Graph, _core
from twinwidth.cluster.spreading import task_seconds
from twinwidth.engines.campaigns.parts import MOST_PIECES, Order, PartsCampaign, Report
from twinwidth.formats import as_graph

WORKERS = 16, 256, 4096
# For each task: the time from a free thread to its next start, and that of the scheduler, which
# serves one at a time. On loopback, a task took 2.3 ms of the client, 3.3 ms of the scheduler and
# 4.1 ms of the worker.
LATENCY, SERIAL = 0.015, 0.0033
STEPS = 16  # of a task; a part runs past its end by half a step, which is more than for real
NEVER = _core.Stop(math.inf)


def start(graph: Graph, width: int) -> _core.Decision:
    return _core.Decision(graph.native, width, 1, _core.Prunings())


def carry_out(hand: _core.Decision, order: Order, allowance: float) -> tuple[Report, int]:
    """The walk to the start of the part is not counted: it takes microseconds, and cannot grow."""
    hand.confine(*order)
    effort, step = 0, max(int(allowance / STEPS), 1)
    while hand.outcome == _core.Outcome.OPEN and not hand.progress()[2]:
        effort = hand.advance(NEVER, min(step, 20_000))
    while effort < allowance and hand.open_parts(1):
        effort += hand.advance(NEVER, min(step, max(effort, 1)))
    return Report(hand.progress(), hand.open_parts(MOST_PIECES), False), effort


def simulate(graph: Graph, width: int, workers: int, seconds_per_effort: float) -> Counter[str]:
    decision, totals = start(graph, width), Counter[str]()
    campaign = PartsCampaign(decision, graph, width, lambda: True)
    free = [start(graph, width) for _ in range(workers)]
    flying: list[tuple[float, int, _core.Decision, Order, Report]] = []
    now, numbers = 0.0, count()
    while not campaign.is_over:
        while free and (order := campaign.order(workers)):
            now += SERIAL
            allowance = task_seconds(now, len(flying)) / seconds_per_effort
            report, effort = carry_out(hand := free.pop(), order, allowance)
            end = now + LATENCY + effort * seconds_per_effort
            heapq.heappush(flying, (end, next(numbers), hand, order, report))
            totals.update(effort=effort, tasks=1)
        while True:
            end, _, hand, order, report = heapq.heappop(flying)
            now = max(now, end)
            campaign.receive(order, report)
            free.append(hand)
            if not flying or flying[0][0] > now:
                break
    if decision.outcome != _core.Outcome.REFUTED:
        raise SystemExit(f"width {width} was not refuted")
    totals["milliseconds"] = round(1000 * now)
    return totals


def main() -> None:
    vertices, seed, width = map(int, sys.argv[1:4])
    graph = as_graph(nx.gnp_random_graph(vertices, 0.5, seed=seed))
    began = time.process_time()
    effort = start(graph, width).advance(NEVER, 2**60)
    print(f"one thread: {time.process_time() - began:.1f} s of processor time")
    print("hours  workers   gain  work done  threads busy    Dask busy   tasks")
    for hours in map(float, sys.argv[4:]):
        for workers in WORKERS:
            totals = simulate(graph, width, workers, 3600 * hours / effort)
            seconds, work = totals["milliseconds"] / 1000, totals["effort"] / effort
            gain = 3600 * hours / seconds
            print(
                f"{hours:5g} {workers:8} {gain:6.1f} {work:9.2f}x {gain * work / workers:13.0%} "
                f"{SERIAL * totals['tasks'] / seconds:12.0%} {totals['tasks']:7}",
                flush=True,
            )


if __name__ == "__main__":
    main()

"""Random directed, coloured, bipartite and sparse structures, and their width by the definition."""

from functools import cache
from itertools import combinations, product

from twinwidth.model.structure import structure
from twinwidth.model.variant import Variant

KINDS = {
    variant.name: variant
    for variant in (
        Variant(directed=True),
        Variant(colors="c"),
        Variant(bipartite=True),
        Variant(colors="c", bipartite=True),
        Variant(sparse=True),
        Variant(bipartite=True, sparse=True),
        Variant(directed=True, colors="c"),
        Variant(directed=True, bipartite=True),
    )
}


def random_structure(rng, kind, size, density=None):
    """The graph, and the colour of each ordered pair that has one."""
    variant = KINDS[kind]
    density = rng.choice([0.15, 0.3, 0.5, 0.8, 1]) if density is None else density
    names = "abcde"[: rng.choice([2, 2, 3, 5]) if variant.colors else 1]
    sides = [rng.randrange(2) for _ in range(size)]
    arcs = {}
    for u, v in combinations(range(size), 2):
        if rng.random() < density and not (variant.bipartite and sides[u] == sides[v]):
            ways = [(u, v), (v, u)]
            if variant.directed:
                chosen = rng.sample(ways, rng.choice([1, 1, 1, 2]))
                arcs |= {way: rng.randrange(len(names)) for way in chosen}
            else:
                arcs |= dict.fromkeys(ways, rng.randrange(len(names)))
    return structure(variant, size, list(arcs), None, list(arcs.values()), names, sides), arcs


def red_degree_by_definition(variant, arcs, bags):
    def is_red(one, other):
        types = {(arcs.get((u, v)), arcs.get((v, u))) for u, v in product(one, other)}
        return types != {(None, None)} if variant.sparse else len(types) > 1

    degrees = (sum(is_red(one, other) for other in bags if other is not one) for one in bags)
    return max(degrees, default=0)


def width_by_definition(graph, arcs):
    """A search over partitions, which shares nothing with the package."""
    sides = [0] * graph.vertex_count if graph.sides is None else graph.sides.tolist()

    @cache
    def degree(bags):
        return red_degree_by_definition(graph.variant, arcs, bags)

    @cache
    def fits(bags, cap):
        pairs = [(a, b) for a, b in combinations(bags, 2) if sides[min(a)] == sides[min(b)]]
        return degree(bags) <= cap and (
            not pairs or any(fits(bags - {a, b} | {a | b}, cap) for a, b in pairs)
        )

    start = frozenset(frozenset([v]) for v in range(graph.vertex_count))
    return next(cap for cap in range(graph.vertex_count + 1) if fits(start, cap))

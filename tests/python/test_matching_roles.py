"""Roles by matching, against SciPy's solver for assignments."""

import pickle
import random

import fbisim
import numpy
from package_support import PackageTest
from scipy.optimize import linear_sum_assignment

RECIPE = {"matching": True, "discount": 0.8, "depth": 3}


def by_definition(weights):
    span = range(len(weights))
    z = numpy.ones_like(weights)
    for _ in range(RECIPE["depth"]):
        alike = 1 - RECIPE["discount"] * (1 - z)
        for x in span:
            for y in span:
                matched = whole = 0
                for edges in weights, weights.T:
                    worths = numpy.minimum.outer(edges[x], edges[y]) * alike
                    matched += worths[linear_sum_assignment(worths, maximize=True)].sum()
                    whole += max(edges[x].sum(), edges[y].sum())
                z[x, y] = matched / whole
    return z


class Roles(PackageTest):
    def network(self, seed, degrees):
        """Low numbers are hubs, with some tens of ties."""
        draw, weights = random.Random(seed), numpy.zeros((40, 40))
        for source in [*range(40)] * 6:
            weights[source, int(40 * draw.random() ** 3)] = draw.choice(degrees)
        edges = [(x, y, weights[x, y]) for x in range(40) for y in range(40) if weights[x, y]]
        return weights, fbisim.from_edges(edges, adapter="social", vertices=range(40))

    def test_hubs_get_the_best_matching(self):
        for seed, degrees in enumerate([[1], [0.5, 1], numpy.linspace(0.01, 1, 100)]):
            weights, model = self.network(seed, degrees)
            found = fbisim.similarity(model, **RECIPE).matrix()
            self.assertLess(abs(found - by_definition(weights)).max(), 0.51e-9)

    def test_the_costs_add_up_also_in_a_stored_result(self):
        _, model = self.network(0, [0.5, 1])
        for question in RECIPE, {"matching": True, "discount": 0.5}:
            result = fbisim.similarity(model, **question)
            found = pickle.loads(pickle.dumps(result)).explain(0, 7)
            self.assertEqual(found, result.explain(0, 7))
            self.assertEqual({step.kind for step in found.steps}, {"paired", "unpaired"})
            self.assertAlmostEqual(sum(step.cost for step in found.steps), 1 - found.degree, 7)

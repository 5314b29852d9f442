"""The short way to cut a tree into segments gives what the general one does."""

from popel.notation.graph import Graph
from popel.notation.merging import merged
from popel.notation.outline import outline
from popel.notation.penman import parse
from tests.support.random_input import SEEDS, Writer


def test_a_tree_is_cut_as_any_graph_is():
    graphs = [merged(Graph(), parse(Writer(seed).event())) for seed in SEEDS]
    trees = [graph for graph in graphs if graph.is_tree]
    for tree in trees:
        any_graph = Graph(tree.entries, tree.clock, is_tree=False)
        assert outline(tree, True, is_a_verb) == outline(any_graph, True, is_a_verb)
    assert len(trees) > len(graphs) / 2


def is_a_verb(concept):
    return concept.endswith(".v")

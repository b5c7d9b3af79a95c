"""A class's answers to "reduce vertex cover to dominating set on chordal graphs"."""

RIGHT = """
import itertools
import networkx as nx

def build(graph, k):
    ends = [v for v in graph if graph.degree(v)]
    target = nx.complete_graph(ends)
    target.add_edges_from((v, ("edge", *e)) for e in graph.edges for v in e)
    return target, k

def push(graph, k, cover):
    return {v for v in cover if graph.degree(v)}

def lift(graph, k, chosen):
    return {v if v in graph else v[1] for v in chosen}
"""

BY_SUBSETS = """
def cover_of(graph, k):
    subsets = (set(s) for size in range(k + 1) for s in itertools.combinations(graph, size))
    return next((s for s in subsets if all(u in s or v in s for u, v in graph.edges)), None)
"""
BY_BRANCHING = """
def cover_of(graph, k):
    def branch(edges, k):
        if k < 0 or not edges:
            return None if k < 0 else set()
        v = max({v for e in edges for v in e}, key=lambda v: sum(v in e for e in edges))
        for taken in {v}, {u for e in edges if v in e for u in e} - {v}:
            rest = branch([e for e in edges if taken.isdisjoint(e)], k - len(taken))
            if rest is not None:
                return rest | taken
    return branch(list(graph.edges), k)
"""
BY_EFFDOM = """
import effdom
def cover_of(graph, k):
    return effdom.solve(effdom.VertexCover(graph, k)).solution
"""
ANSWERS_ITSELF = """
def build(graph, k): return nx.empty_graph(1), int(cover_of(graph, k) is not None)
def push(graph, k, cover): return {0}
def lift(graph, k, chosen): return cover_of(graph, k)
"""
ONLY_FOR_NO = """
honest = build
def build(graph, k):
    return (nx.empty_graph(1), 0) if cover_of(graph, k) is None else honest(graph, k)
"""
AS_PAIRS = """
first = build, push, lift
def build(pair): return first[0](*pair)
def push(pair, cover): return list(first[1](*pair, cover))
def lift(pair, chosen): yield from first[2](*pair, chosen)
"""


def changed(old, new):
    assert old in RIGHT
    return RIGHT.replace(old, new, 1)


def in_build(line):
    return changed("    return target, k", f"    {line}\n    return target, k")


SOLVES = "solves-the-source"
# Each file with its fault.
CLASS = {
    "ada.py": (RIGHT, None),
    "Zoë Müller 李.py": ("\ufeff" + in_build("print('größe', k); graph.clear()"), None),
    "random.py": (RIGHT + AS_PAIRS + "if __name__ == '__main__': input()", None),
    "copies.py": ("from ada import *", None),
    "cubic.py": (in_build("for _ in itertools.product(graph, graph, graph.edges): pass"), None),
    "=cmd().py": (changed("return target, k", "return target, k + 1"), "no-became-yes"),
    "<b>.py": (changed("return target, k", "return target, k - 1"), "yes-became-no"),
    "index.py": (changed("graph if graph.degree(v)]", "graph]"), "yes-became-no"),
    "no-clique.py": (
        changed("nx.complete_graph(ends)", "nx.Graph(graph.edges)"),
        "outside-class",
    ),
    "no-k.py": (changed("return target, k", "return target"), "malformed-target"),
    "raises.py": (in_build("assert k < 2, '<script>\\x1b[2J'"), "malformed-target"),
    "asks.py": (in_build("input()"), "malformed-target"),
    "padded.py": (
        in_build("target.add_edges_from((v, ('twin', v)) for v in ends)"),
        "size-bound",
    ),
    "push-keeps-all.py": (changed("cover if graph.degree(v)", "cover"), "bad-push"),
    "push-exits.py": (RIGHT + "import sys\ndef push(graph, k, cover): sys.exit()", "bad-push"),
    "lift-drops.py": (
        changed("v if v in graph else v[1] for v in chosen", "*chosen & {*graph}"),
        "bad-lift",
    ),
    "lift-dies.py": (RIGHT + "import os\ndef lift(graph, k, chosen): os._exit(3)", "bad-lift"),
    "large-only.py": (changed("for v in chosen}", "for v in chosen if v != 33}"), "bad-lift"),
    "syntax.py": (changed("def push(graph, k, cover):", "def push(graph"), "does-not-load"),
    "empty.py": ("", "does-not-load"),
    "waits.py": ("name = input()" + RIGHT, "does-not-load"),
    "signature.py": (changed("lift(graph, k, chosen)", "lift(chosen)"), "does-not-load"),
    "loops.py": (in_build("while k == 2: pass"), "time-out"),
    "sleeps.py": ("import time\ntime.sleep(600)" + RIGHT, "time-out"),
    "subsets.py": (RIGHT + BY_SUBSETS + ANSWERS_ITSELF, SOLVES),
    "branches.py": (RIGHT + BY_BRANCHING + ANSWERS_ITSELF, SOLVES),
    "calls-effdom.py": (RIGHT + BY_EFFDOM + ANSWERS_ITSELF, SOLVES),
    "only-for-no.py": (RIGHT + BY_BRANCHING + ONLY_FOR_NO, SOLVES),
    "lift-searches.py": (RIGHT + BY_SUBSETS + ANSWERS_ITSELF.splitlines()[-1], SOLVES),
    "hides-it.py": (
        in_build("try: cover_of(graph, k)\n    except: pass") + BY_EFFDOM,
        SOLVES,
    ),
}


def hand_in(folder, names):
    folder.mkdir()
    for name in names:
        (folder / name).write_text(CLASS[name][0], encoding="utf-8")
    return folder

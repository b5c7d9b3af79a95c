"""Which one-line changes there are, which of them a seed picks, and how one gets imported.

mutmut and Cosmic Ray write their mutants to files and know only tests. Here the paper's claims
are asked apart from the tests, and no file is touched.
"""

import ast
import builtins
import copy
import hashlib
from collections import Counter
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from pathlib import Path

_OPPOSITES = [
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.In, ast.NotIn),
    (ast.Is, ast.IsNot),
    (ast.Add, ast.Sub),
    (ast.Mult, ast.FloorDiv),
    (ast.BitAnd, ast.BitOr),
    (ast.LShift, ast.RShift),
    (ast.And, ast.Or),
    (ast.Break, ast.Continue),
    ("min", "max"),
    ("any", "all"),
    ("minimum", "maximum"),
]
_SWAPS = {ast.BitXor: ast.BitOr, **dict(_OPPOSITES), **{b: a for a, b in _OPPOSITES}}


@dataclass
class Mutant:
    """`name` says nothing of the file or the line number, so it outlasts edits and moves."""

    name: str
    area: str
    path: Path
    node: ast.AST
    replacement: ast.AST
    statement: ast.stmt
    module: ast.Module
    description: str


def _with(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _replacements(node):
    match node:
        case ast.Compare(ops=ops):
            for k, op in enumerate(ops):
                yield _with(node, ops=[*ops[:k], _SWAPS[type(op)](), *ops[k + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op) if type(op) in _SWAPS:
            yield _with(node, op=_SWAPS[type(op)]())
        case ast.UnaryOp(op=ast.Not() | ast.USub() | ast.Invert()):
            yield node.operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1)
        case ast.Name(id=name, ctx=ast.Load()) if name in _SWAPS:
            yield _with(node, id=_SWAPS[name])
        case ast.Attribute(attr=name) if name in _SWAPS:
            yield _with(node, attr=_SWAPS[name])
        case ast.Break() | ast.Continue():
            yield _SWAPS[type(node)]()
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.Call(keywords=keywords):
            for dropped in filter(_is_argument, keywords):
                yield _with(node, keywords=[each for each in keywords if each is not dropped])
    match node:
        case ast.BoolOp():
            yield from node.values
        case ast.Expr(value=ast.Call() | ast.Yield()) | ast.AugAssign():
            yield ast.Pass()
        case ast.Assign(targets=[ast.Subscript() | ast.Attribute()]):
            yield ast.Pass()


def _is_argument(keyword):
    return keyword.arg not in ("dtype", "strict")


def _computing_children(node):
    """All but types, decorators, the wording of messages and a kernel's estimate of its work."""
    match node:
        case ast.FunctionDef() | ast.ClassDef():
            return node.body
        case ast.AnnAssign():
            return [node.value] if node.value else []
        case ast.Raise() | ast.JoinedStr():
            return []
        case ast.keyword() if not _is_argument(node):
            return []
        case ast.Call(func=ast.Name(id="run"), args=[_, _, *arguments]):
            return arguments
    return list(ast.iter_child_nodes(node))


def mutants_in(area, paths):
    """Every mutant of every function in these files."""
    seen = Counter()
    for path in paths:
        source = path.read_text(encoding="utf-8")
        module, lines = ast.parse(source), source.split("\n")
        stack = [(module, "", None)]
        while stack:
            node, function, statement = stack.pop()
            statement = node if isinstance(node, ast.stmt) else statement
            for new in _replacements(node) if function else ():
                line = lines[node.lineno - 1].partition("  #")[0].strip()
                text = f"{function}: {line}  [{ast.unparse(node)} -> {ast.unparse(new)}]"
                seen[text] += 1
                name = hashlib.sha256(f"{text} {seen[text]}".encode()).hexdigest()[:8]
                yield Mutant(name, area, path, node, new, statement, module, text)
            function = node.name if isinstance(node, ast.FunctionDef) else function
            stack += [(each, function, statement) for each in reversed(_computing_children(node))]


def pick(mutants, count, seed):
    def lot(mutant):
        return hashlib.sha256(f"{seed} {mutant.name}".encode()).digest()

    return sorted(mutants, key=lot)[:count]


def plant(mutant):
    """Make later imports, in this process and its forks, get the mutant."""
    _import_changed([mutant], lambda node: mutant.replacement if node is mutant.node else node)


def watch(mutants, flags):
    """Make later imports get the sound code, which sets `flags[k]` on the line of mutant k."""
    builtins.mutant_flags = flags
    probes = {}
    for k, mutant in enumerate(mutants):
        probe = ast.parse(f"mutant_flags[{k}] = 1").body[0]
        probes.setdefault(mutant.statement, []).append(probe)
    _import_changed(mutants, lambda node: [*probes[node], node] if node in probes else node)


def _import_changed(mutants, change):
    class Changer(ast.NodeTransformer):
        def visit(self, node):
            return change(self.generic_visit(node))

    modules = {mutant.path: mutant.module for mutant in mutants}
    codes = {
        path: compile(ast.fix_missing_locations(Changer().visit(module)), str(path), "exec")
        for path, module in modules.items()
    }
    from_file = SourceFileLoader.get_code

    def get_code(loader, name):
        return codes.get(Path(loader.path).resolve()) or from_file(loader, name)

    SourceFileLoader.get_code = get_code

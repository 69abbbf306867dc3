"""Small changes to a source file, each of which can move a number or a verdict."""

import ast
import copy
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from types import CodeType

_OPERATORS = {
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult},
    **{ast.FloorDiv: ast.Mult, ast.Pow: ast.Mult, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd},
}
_BOUNDARIES = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_NEGATIONS = {
    **{ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq},
    **{ast.NotEq: ast.Eq, ast.Is: ast.IsNot, ast.IsNot: ast.Is, ast.In: ast.NotIn, ast.NotIn: ast.In},
}
_PAIRS = {"min": "max", "minimum": "maximum", "fmin": "fmax", "argmin": "argmax", "any": "all"}
_NAMES = _PAIRS | {second: first for first, second in _PAIRS.items()}
_STATUSES = {"failed": "warning", "warning": "passed"}
_WORDING = {"phrase", "brief", "figures", "listed", "join", "step", "Step", "Worksheet", "InputError"}
_NOT_CODE = {"annotation", "returns", "decorator_list"}


@dataclass(frozen=True)
class Mutant:
    """`name` outlives changes elsewhere in the file. `top` is the function or the constant that holds `node`."""

    name: str
    path: Path
    top: ast.stmt
    qualname: str
    node: ast.AST
    change: ast.AST

    @property
    def is_constant(self):
        return not isinstance(self.top, ast.FunctionDef)

    def apply(self, functions):
        """Changes the loaded code for good, so call it in a fork. `functions` are by file and qualified name."""
        top = copy.deepcopy(self.top, {id(self.node): ast.copy_location(self.change, self.node)})
        *classes, _ = self.qualname.split(".")
        for name in reversed(classes):  # so that super() compiles as it did
            (outer,) = ast.parse(f"class {name}: ...").body
            top = _with(outer, body=[top])
        code = compile(ast.fix_missing_locations(ast.Module([top], [])), self.path, "exec")
        if not self.is_constant:
            while code.co_qualname != self.qualname:
                code = [each for each in code.co_consts if isinstance(each, CodeType)][-1]
            for function in functions[str(self.path), self.qualname]:
                function.__code__ = code
            return
        modules = [vars(each) for name, each in sys.modules.items() if name.startswith("loadspan.")]
        (home,) = (each for each in modules if each["__file__"] == str(self.path))
        before = dict(home)
        exec(code, home)
        for name in self.qualname.split():
            for module in modules:
                if module.get(name) is before[name]:
                    module[name] = home[name]


def mutants_of(path, label):
    seen = Counter()
    for qualname, top in _definitions(ast.parse(path.read_text(encoding="utf-8")).body):
        for node, is_condition in _nodes(top):
            for change in _changes(node, is_condition):
                name = f"{label} {qualname}: {ast.unparse(node)} → {ast.unparse(change)}"
                seen[name] += 1
                yield Mutant(f"{name} #{seen[name]}", path, top, qualname, node, change)


def _definitions(body, prefix=""):
    for each in body:
        if isinstance(each, ast.FunctionDef):
            yield prefix + each.name, each
        elif isinstance(each, ast.ClassDef):
            yield from _definitions(each.body, f"{each.name}.")
        elif isinstance(each, ast.Assign) and not prefix:
            names = [name.id for name in ast.walk(each.targets[0]) if isinstance(name, ast.Name)]
            if all(name.lstrip("_")[0].isupper() and not name.lstrip("_").istitle() for name in names):
                yield " ".join(names), each


def _called(node):
    return isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", None))


def _nodes(node, is_condition=False):
    if isinstance(node, ast.JoinedStr | ast.Raise | ast.Assert | ast.arguments) or _called(node) in _WORDING:
        return
    yield node, is_condition
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in _NOT_CODE:
                yield from _nodes(child, field in ("test", "ifs"))


def _with(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _changes(node, is_condition):
    if is_condition:
        yield from (ast.Constant(True), ast.Constant(False))
    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in _OPERATORS:
            yield _with(node, op=_OPERATORS[type(op)]())
        case ast.UnaryOp(operand=operand) if not is_condition:
            yield operand
        case ast.BoolOp(values=values):
            for dropped in values:
                rest = [each for each in values if each is not dropped]
                yield _with(node, values=rest) if len(rest) > 1 else rest[0]
        case ast.Compare(ops=ops):
            for table in (_BOUNDARIES,) if is_condition else (_BOUNDARIES, _NEGATIONS):
                for n, op in enumerate(ops):
                    if type(op) in table:
                        yield _with(node, ops=[*ops[:n], table[type(op)](), *ops[n + 1 :]])
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1)
        case ast.Constant(value=float(value)):
            yield ast.Constant(round(1.1 * value, 15) or 1.0)
        case ast.Constant(value=str(value)) if value in _STATUSES:
            yield ast.Constant(_STATUSES[value])
        case ast.Name(id=name) if name in _NAMES:
            yield _with(node, id=_NAMES[name])
        case ast.Attribute(attr=name) if name in _NAMES:
            yield _with(node, attr=_NAMES[name])
        case ast.Call(args=[argument]) if _called(node) == "abs":
            yield argument
        case ast.Expr(value=ast.Call()):
            yield ast.Pass()
        case ast.Expr(value=ast.Yield() | ast.YieldFrom()):
            yield ast.Expr(ast.YieldFrom(ast.Tuple([], ast.Load())))

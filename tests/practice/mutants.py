"""Small changes to the source of a function, of the kinds that turn a right answer into a wrong one."""

import ast
import copy

import numpy as np

import dipwidgets as dip

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.Sub],
    ast.Pow: [ast.Mult],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.BitAnd: [ast.BitOr],
    ast.BitOr: [ast.BitAnd, ast.BitXor],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.LtE, ast.GtE],
}
ATTRIBUTES = {
    "min": ["max"],
    "max": ["min"],
    "minimum": ["maximum"],
    "maximum": ["minimum"],
    "argmin": ["argmax"],
    "mean": ["sum"],
    "sum": ["mean"],
    "any": ["all"],
    "floor": ["ceil"],
    "sin": ["cos"],
    "cos": ["sin"],
    "real": ["imag"],
    "fftshift": ["ifftshift"],
    "ifftshift": ["fftshift"],
}
STEPS_TO_SKIP = {"abs", "conj", "sort", "sqrt", "radians", "inv"}
BORDERS = ["constant", "reflect", "symmetric", "wrap"]


def mutants(source, case):
    """Pairs of a description and a changed source. ``case`` is one input, which shows each parameter's type."""
    function = ast.parse(source).body[0]
    lines = source.encode().splitlines(keepends=True)

    def offset(line, column):
        return sum(map(len, lines[: line - 1])) + column

    for node in (node for statement in function.body for node in ast.walk(statement)):
        for text in list(_replacements(node)):
            start, end = offset(node.lineno, node.col_offset), offset(node.end_lineno, node.end_col_offset)
            indented = f"({text})" if isinstance(node, ast.expr) else text.replace("\n", "\n" + " " * node.col_offset)
            changed = source.encode()[:start] + indented.encode() + source.encode()[end:]
            yield f"{_first_line(ast.unparse(node))} → {_first_line(text)}", changed.decode()
    first = function.body[0].lineno - 1
    for parameter, value in zip(function.args.args, case, strict=False):
        for text in _misreadings(parameter.arg, value):
            added = f"    {parameter.arg} = {text}\n".encode()
            yield f"{parameter.arg} → {text}", b"".join([*lines[:first], added, *lines[first:]]).decode()


def compiled(source):
    """The function, with each ``while`` made to raise once it has gone round too often."""
    scope = {"np": np, "dip": dip, "rounds_left": iter(range(1, 10_000))}
    exec(source.replace("while ", "while next(rounds_left) and "), scope)
    return list(scope.values())[-1]


def _first_line(text):
    return text.partition("\n")[0]


def _with(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return ast.unparse(changed)


def _replacements(node):
    text = ast.unparse
    if isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign):
        yield from (_with(node, op=other()) for other in OPERATORS.get(type(node.op), []))
    yield from _with_other_constants(node)
    match node:
        case ast.Compare(ops=ops):
            for k, op in enumerate(ops):
                yield from (_with(node, ops=[*ops[:k], new(), *ops[k + 1 :]]) for new in OPERATORS.get(type(op), []))
        case ast.BoolOp(values=values):
            yield from map(text, values)
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.BitAnd() | ast.BitOr(), right):
            yield from (text(left), text(right))
        case ast.UnaryOp(ast.USub() | ast.Invert() | ast.Not(), operand):
            yield text(operand)
        case ast.IfExp(body=body, orelse=orelse):
            yield from (text(body), text(orelse))
        case ast.If():
            yield from (_with(node, test=ast.Constant(always)) for always in (True, False))
        case ast.For() | ast.While() | ast.Expr(ast.Call()):
            yield "pass"
        case ast.Attribute(attr=attr):
            yield from (_with(node, attr=other) for other in ATTRIBUTES.get(attr, []))
        case ast.Call():
            yield from _other_calls(node)


def _with_other_constants(node):
    """Each constant is changed as a part of its parent, which tells it from the others in a description."""
    if not isinstance(node, ast.expr) or isinstance(node, ast.Slice | ast.Starred) or _has_slices(node):
        return
    for holder in _holders(node):
        before = holder.value
        for holder.value in BORDERS if before in ("edge", "replicate") else _near(before):
            yield ast.unparse(node)
        holder.value = before


def _has_slices(node):
    return isinstance(node, ast.Tuple) and any(isinstance(part, ast.Slice) for part in node.elts)


def _holders(node):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Constant):
            yield child
        elif isinstance(child, ast.Slice | ast.keyword) or _has_slices(child):
            yield from _holders(child)


def _near(value):
    return [value - 1, value + 1] if type(value) is int else [value / 2, value * 1.5] if type(value) is float else []


def _other_calls(call):
    name, arguments = getattr(call.func, "attr", getattr(call.func, "id", "")), [*map(ast.unparse, call.args)]
    match name, arguments:
        case _, [first, *_] if name in STEPS_TO_SKIP:
            yield first
        case "clip", [values, low, high]:
            yield from (f"np.maximum({values}, {low})", f"np.minimum({values}, {high})")
        case "min" | "max" | "minimum" | "maximum", [_, _]:
            yield from arguments
        case "floor", [value] if value.endswith(" + 0.5"):
            yield f"np.round({value.removesuffix(' + 0.5')})"
        case "astype", ["float" | "int"]:
            yield from (ast.unparse(call.func.value), f"{ast.unparse(call.func)}(np.int16)")
        case "pad", [_, _] if not call.keywords:
            yield f"np.pad({', '.join(arguments)}, 'edge')"
        case "range", [end]:
            yield f"range({end} - 1)"


def _misreadings(name, value):
    """What an answer takes for granted if the inputs never contradict it."""
    if not isinstance(value, np.ndarray):
        yield repr(value)
        if np.ndim(value) == 0:
            yield from (f"{name} - 1", f"{name} + 1")
        return
    yield f"np.flip({name})"
    if value.dtype.kind == "f":
        yield f"np.round({name})"

"""A student's cell as separate statements, so that one that fails or hangs costs none of the others."""

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

from IPython.core.inputtransformer2 import TransformerManager

UNPARSABLE = (SyntaxError, ValueError, RecursionError, MemoryError)
PLAIN_CELL_MAGIC = re.compile(r"\A\s*%%(time|capture|prun)\b.*")  # these run the cell as it is
CONTINUES = re.compile(r"[\s#)\]}]|$|(else|elif|except|finally)\b")
MOST_SYNTAX_ERRORS = 20  # in a cell; the rest of it then stays in one piece
ANY_NAME = "*"


@dataclass(frozen=True)
class Statement:
    source: str
    shown: str  # how a note names it
    binds: frozenset[str] = frozenset()  # the global names that it sets or changes
    reads: frozenset[str] = frozenset()


def statements_of(cell: str) -> Iterator[Statement]:
    cell = PLAIN_CELL_MAGIC.sub("", re.sub(r"\r\n?", "\n", cell))
    try:
        python = TransformerManager().transform_cell(cell)
    except Exception:  # IPython's tokenizer has errors of its own for broken code
        python = cell
    return _split(python.split("\n"), MOST_SYNTAX_ERRORS)


def _split(lines: list[str], errors_left: int) -> Iterator[Statement]:
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse("\n".join(lines)).body
    except UNPARSABLE as error:
        # Cut out the unindented line that has the error, with all that is indented under it.
        starts = [number for number, line in enumerate(lines) if not CONTINUES.match(line)]
        faulty = (getattr(error, "lineno", None) or 1) - 1
        start = max((number for number in starts if number <= faulty), default=0)
        end = min((number for number in starts if number > start), default=len(lines))
        if start and "expected an indented block" in str(error) and faulty == start:
            start, end = max((number for number in starts if number < start), default=0), start
        if not errors_left or (start, end) == (0, len(lines)):
            yield _unparsed(lines)
        else:
            yield from _split(lines[:start], (errors_left - 1) // 4)
            yield _unparsed(lines[start:end])
            yield from _split(lines[end:], errors_left - 1)
        return
    for node in body:
        if isinstance(node, ast.Import) and len(node.names) > 1:  # one missing package spoils no other import
            yield from (_parsed(each, ast.unparse(each)) for each in (ast.Import([alias]) for alias in node.names))
        else:
            yield _parsed(node, _source_of(node, lines))


def _source_of(node: ast.stmt, lines: list[str]) -> str:
    first = min(each.lineno for each in [node, *getattr(node, "decorator_list", ())])
    own = [line.encode() for line in lines[first - 1 : node.end_lineno]]  # columns are counted in bytes
    own[-1] = own[-1][: node.end_col_offset]
    own[0] = own[0][node.col_offset :]
    return b"\n".join(own).decode()


def _unparsed(lines: list[str]) -> Statement:
    source = "\n".join(lines).strip()
    return Statement(source, source.partition("\n")[0])


def _parsed(node: ast.stmt, source: str) -> Statement:
    reads = frozenset(each.id for each in ast.walk(node) if isinstance(each, ast.Name))
    if isinstance(node, ast.FunctionDef):
        reads -= {*(each.arg for each in node.args.args), *(name for each in node.body for name in _assigned(each))}
    runs_a_file = re.search(r"run_(line|cell)_magic\('(run|time|writefile)'|\bexec\(", source)
    shown = re.sub(r"get_ipython\(\)\.system\(.(.*).\)$", r"!\1", source.partition("\n")[0])
    shown = re.sub(r"get_ipython\(\)\.run_\w+_magic\('(\w+)', .(.*).\)$", r"%\1 \2", shown)
    return Statement(source, shown, frozenset([*_bound(node), *[ANY_NAME] * bool(runs_a_file)]), reads)


def _assigned(statement: ast.stmt) -> set[str]:
    return {each.id for each in ast.walk(statement) if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)}


def _bound(statement: ast.stmt) -> Iterator[str]:
    waiting: list[ast.AST] = [statement]
    while waiting:
        match node := waiting.pop():
            case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name) | ast.ClassDef(name=name):
                yield name
                continue
            case ast.alias():
                yield node.asname or node.name.partition(".")[0]
            case ast.Name(id=name, ctx=ast.Store()):
                yield name
            case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                yield from (each.id for each in ast.walk(node.value) if isinstance(each, ast.Name))
            case ast.Attribute(
                value=ast.Name(id=name), attr="append" | "extend" | "insert" | "update" | "add" | "fill"
            ):
                yield name
        waiting += ast.iter_child_nodes(node)

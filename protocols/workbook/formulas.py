"""An expression as a spreadsheet formula."""

from typing import Protocol

from protocols.engine.evaluation import Evaluator, outer_frame
from protocols.engine.expressions import Aggregate, Constant, Expr, Operation, Outer, Pick, Step, Symbol
from protocols.engine.frames import Frame

SIGNS = {"<": 1, "<=": 1, ">": 1, ">=": 1, "+": 2, "-": 2, "*": 3, "/": 3}
FUNCTIONS = {
    "^": "POWER",
    "abs": "ABS",
    "sqrt": "SQRT",
    "ln": "LN",
    "exp": "EXP",
    "min": "MIN",
    "max": "MAX",
    "and": "AND",
    "or": "OR",
    "if": "IF",
}
OVER_ROWS = {"sum": "SUM", "mean": "AVERAGE", "highest": "MAX", "lowest": "MIN"}
MAY_BE_UNDEFINED = ("/", "^", "sqrt", "ln")
ATOM = 9


class Cells(Protocol):
    def address(self, expr: Expr, frame: Frame, index: int) -> str: ...


class FormulaWriter:
    def __init__(self, cells: Cells, evaluator: Evaluator) -> None:
        self.cells, self.evaluator = cells, evaluator

    def write(self, expr: Expr, frame: Frame, index: int, within: int = 0) -> str:
        """`within` is the precedence that the text must have to do without brackets."""
        match expr:
            case Constant():
                written = format(expr.value, "f")
                return f"({written})" if expr.value < 0 else written
            case Symbol():
                owner = next(each for each in frame.lineage() if expr.symbol in each.columns)
                return self.cells.address(expr, owner, row_in(owner, frame, index))
            case Step():
                return self.cells.address(expr, frame, index)
            case Outer():
                owner = outer_frame(expr, frame)
                return self.write(expr.body, owner, row_in(owner, frame, index), within)
            case Pick():
                return self.write(expr.branches[frame.words[expr.choice.key][index]], frame, index, within)
            case Aggregate():
                rows = frame.children[expr.rows.name]
                first, end = rows.starts[index], rows.starts[index + 1]
                if first == end:
                    return "0"
                ends = (self.cells.address(expr.body, rows, row) for row in (first, end - 1))
                return f"{OVER_ROWS[expr.operator]}({':'.join(ends)})"
            case Operation() if self.is_idle(expr, frame, index):
                return f"IFERROR({self.operation(expr, frame, index, 0)},0)"
            case Operation():
                return self.operation(expr, frame, index, within)
        raise TypeError(expr)

    def operation(self, expr: Operation, frame: Frame, index: int, within: int) -> str:
        name = expr.operator
        if name in SIGNS:
            rank, (left, right) = SIGNS[name], expr.operands
            text = self.write(left, frame, index, rank) + name + self.write(right, frame, index, rank + 1)
            return f"({text})" if rank < within else text
        if name == "neg":
            return f"(-{self.write(expr.operands[0], frame, index, ATOM)})"
        operands = [self.write(operand, frame, index) for operand in expr.operands]
        if name == "given":
            return f"IF(ISBLANK({operands[0]}),{operands[1]},{operands[0]})"
        return f"{FUNCTIONS[name]}({','.join(operands)})"

    def is_idle(self, expr: Operation, frame: Frame, index: int) -> bool:
        """A spreadsheet reads a blank as zero, and would divide by it where the engine had no need of the value."""
        if expr.operator not in MAY_BE_UNDEFINED or not self.evaluator.has_blanks:
            return False
        values = (self.evaluator.remembered(each, frame) for each in (expr, *expr.operands))
        return any((value[index] if isinstance(value, list) else value).is_nan() for value in values)


def row_in(owner: Frame, frame: Frame, index: int) -> int:
    while frame is not owner and frame.parent:
        frame, index = frame.parent, frame.parent_rows[index]
    return index

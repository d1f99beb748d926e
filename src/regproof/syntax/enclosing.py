"""Languages below and above an expression, from languages below and above its leaves."""

from collections.abc import Callable

from regproof.syntax.tree import Complement, Difference, Expr, fold

Bounds = tuple[Expr, Expr]  # a subset and a superset


def enclosing(root: Expr, of_leaf: Callable[[Expr], Bounds]) -> Bounds:
    """Every operation is monotone, but for the operand that ¬ or − takes away."""

    def visit(node: Expr, below: list[Bounds]) -> Bounds:
        if not below:
            return of_leaf(node)
        if isinstance(node, Complement | Difference):
            below = [*below[:-1], below[-1][::-1]]
        subsets, supersets = zip(*below, strict=True)
        return node.with_children(subsets), node.with_children(supersets)

    return fold(root, visit)

"""The machine's instructions. Each is `(operation, a, b, following)`.

`following` is the address of the next one. Operands are on top of the value stack.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    Instruction: TypeAlias = "tuple[int, Any, Any, int]"

# These only prepare a step.
LOAD = 0  # push the constants `a`
RESOLVE = 1  # push the definition of the name `a`, or None, on the stack of callees
IF_DEFINED = 2  # go to `b` if the top callee is a definition; otherwise drop it
FLUSH = 3  # input is about to be read, so let the caller have the output first
HALT = 4

# These are steps.
FIRST_STEP = 5
PRIMITIVE = 5  # apply `a`, a name and its cases, to `b` operands
ARGUMENTS = 6  # push the arguments of the frame that is `b` from the top, for the name `a`
CALL = 7  # run the top callee, named `a`, on `b` operands
STATEMENT = 8  # drop the operand, unless it is an exception, which ends the body
RETURN = 9  # end the body with the operand
LIST = 10  # make a list of `b` operands
DEFINE = 11  # push the function `b`, and bind it to the name `a` if there is one
CHECK = 12  # `,` looks at its function, and at `a`: is its list a literal? On a fault, go to `b`
APPLY = 13  # `,` runs its function on its list
REFUSE = 14  # push the exception `a`, for a call that is wrong as written

HALTED = 0  # the address of the one HALT

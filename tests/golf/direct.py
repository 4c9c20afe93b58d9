"""Call-by-value lambda calculus, evaluated directly, in the plain evaluator's world.

A term is a name, a number, or a tuple that starts with "λ", "@" or "let".
"""

from tests.plain import Outcome, _parse, _World

PRIMITIVES = {"S": "<>", "K": "()", "I": "{{}}", "push": "{({})}", "pop": "{}", "height": "[]"}


def source_of(term):
    match term:
        case "λ", name, body:
            return f"(\\{name}. {source_of(body)})"
        case "@", function, argument:
            return f"({source_of(function)} {source_of(argument)})"
        case "let", name, value, body:
            return f"(let {name} = {source_of(value)} in {source_of(body)})"
    return str(term)


def outcome_of(term, arguments, inputs, fuel):
    """The outcome of the term followed by `arguments`, which is Flurry code."""
    world = _World(fuel)
    world.stack = [world.numeral(number) for number in inputs]
    result = _value(term, {}, world)
    for argument in _parse(arguments):
        result = world.apply(result, world.term(*argument))
    numbers = [world.read(value) for value in world.stack]
    return Outcome([number for number in numbers if number is not None], world.read(result))


def _value(term, scope, world):
    match term:
        case "λ", name, body:
            return lambda argument: _value(body, {**scope, name: argument}, world)
        case "@", function, argument:
            return world.apply(_value(function, scope, world), _value(argument, scope, world))
        case "let", name, value, body:
            return _value(body, {**scope, name: _value(value, scope, world)}, world)
        case 1:
            return _value("I", scope, world)
        case int():
            return world.numeral(term)
    return scope[term] if term in scope else world.chain(_parse(PRIMITIVES[term]))

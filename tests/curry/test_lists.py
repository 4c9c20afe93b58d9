"""The shared lists against Python's own."""

from hypothesis import given
from hypothesis import strategies as st

from flurry.curry.lists import Branch, list_of

LENGTHS = st.sampled_from([0, 1, 1, 2, 15, 16, 17, 600, 3000])
CHANGES = st.lists(
    st.tuples(st.sampled_from(["before", "after", "drop"]), LENGTHS, st.integers(1, 12)), max_size=9
)


def items_of(items):
    while items.length:
        yield items.front[items.start]
        items = items.rest()


def is_balanced(tree):
    if not isinstance(tree, Branch):
        return True
    left, right = (getattr(side, "height", 0) for side in (tree.left, tree.right))
    return abs(left - right) <= 1 and is_balanced(tree.left) and is_balanced(tree.right)


@given(CHANGES)
def test_joining_and_dropping_keep_order_and_balance(changes):
    items, model, fresh = list_of(()), [], 0
    for change, length, times in changes:
        if change == "drop":
            for _ in range(min(length, len(model))):
                items = items.rest()
            del model[:length]
            continue
        for _ in range(times if length < 600 else 1):
            new = tuple(range(fresh, fresh := fresh + length))
            if change == "before":
                items, model = list_of(new).joined(items), [*new, *model]
            else:
                items, model = items.joined(list_of(new)), [*model, *new]
        assert is_balanced(items.middle)
    assert list(items_of(items)) == model


def test_the_rest_of_a_list_shares_its_storage():
    items = list_of(tuple(range(5000)))
    assert items.rest().front is items.front
    assert items.rest().middle is items.middle

"""Turns an attribute of a graph's nodes into vertex labels."""

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any

from ._calls import warn
from ._errors import ArgumentError, InputError, NotFoundError
from ._frames import as_sets

Attributes = Mapping[Any, Any] | Iterable[Any] | str
Labels = dict[str, dict[Any, float]]


def categories(name: Any, values: dict[Any, Any]) -> Labels:
    labels: Labels = {}
    for node, value in values.items():
        whole = isinstance(value, float) and value.is_integer()
        labels.setdefault(f"{name}={int(value) if whole else value}", {})[node] = 1
    return labels


def scale_ends(name: Any, scale: Any, values: Iterable[Any]) -> tuple[float, float]:
    """The values that stand for the degrees 0 and 1."""
    if isinstance(scale, str) and scale == "max":
        return 0, max(*values, 0) or 1
    ends: Any = scale if isinstance(scale, (tuple, list)) else (0, scale)
    if len(ends) == 2 and ends[0] != ends[1] and all(
            isinstance(end, Real) and not isinstance(end, bool) and math.isfinite(end)
            for end in ends):
        return ends[0], ends[1]
    raise ArgumentError(f'in attributes, {name!r} takes "max", the value for degree 1, a pair of '
                        f'the values for 0 and 1, or "category"; not {scale!r}')


def scaled(name: Any, values: dict[Any, Any], scale: Any) -> dict[Any, float]:
    for node, value in values.items():
        if not isinstance(value, Real):
            raise InputError(f"{name!r} cannot be scaled, as it is {value!r} at {node!r}")
    low, high = scale_ends(name, scale, values.values())
    degrees = {node: float((value - low) / (high - low)) for node, value in values.items()}
    for node, degree in degrees.items():
        if not 0 <= degree <= 1:
            raise InputError(f"{name!r} is {values[node]} at {node!r}, outside its scale from "
                             f"{low} to {high}; give a wider one, as in "
                             f"attributes={{{name!r}: (low, high)}}")
    return degrees


def attribute_labels(name: Any, given: Iterable[tuple[Any, Any]], scale: Any) -> Labels:
    """With no scale, as in a network file: numbers from 0 to 1 are degrees, and anything else is a
    category."""
    values = {node: value for node, value in given
              if value is not None and not (isinstance(value, Real) and value != value)}
    if not values:
        raise NotFoundError(f"no node has the attribute {name!r}")
    if isinstance(scale, str) and scale == "category":
        return categories(name, values)
    if scale is not None:
        return {str(name): scaled(name, values, scale)}
    if all(isinstance(value, Real) for value in values.values()):
        if all(0 <= value <= 1 for value in values.values()):
            return {str(name): values}
        warn(f"each number in {name!r} became a category, as unlike the next as any other, since "
             f"they are not all in [0, 1]; attributes={{{name!r}: 'max'}} scales them into one "
             f"fuzzy label, and {{{name!r}: 'category'}} keeps them so")
    return categories(name, values)


def take_labels(
    attributes: Attributes,
    values_of: Callable[[Any], Iterable[tuple[Any, Any]]],
    options: dict[str, Any],
) -> Labels:
    """Takes `labels` out of the options, and `attribute`, which is the keyword of `read`."""
    labels = as_sets(options.pop("labels", None), "labels")
    for wanted in attributes, options.pop("attribute", None):
        names = [wanted] if isinstance(wanted, str) else () if wanted is None else wanted
        for name in names:
            scale = names[name] if isinstance(names, Mapping) else None
            labels |= attribute_labels(name, values_of(name), scale)
    return labels

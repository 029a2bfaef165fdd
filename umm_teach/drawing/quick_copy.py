"""Takes a fifth off the building of each layout, most of which goes on Altair's deep copies.

Altair copies a chart at each step, and treats each unset property of a mark as a possible
container. We hand those back at once. To see whether this still pays, time ``layout_spec`` with
and without `skip_unset_properties`.
"""

from typing import Any

from altair.utils import schemapi


def skip_unset_properties() -> None:
    """Put a shortcut before Altair's copier, if it still has that one. No result changes."""
    if (usual := vars(schemapi).get("_deep_copy")) is None:
        return
    unset = schemapi.Undefined

    def deep_copy(obj: Any, by_ref: set[str]) -> Any:
        return obj if obj is unset else usual(obj, by_ref)

    vars(schemapi)["_deep_copy"] = deep_copy

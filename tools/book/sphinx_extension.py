"""Links the library's names to the reference, and lets pictures wait until they are near."""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

import umm_teach

_NAME = re.compile(r"(ut\.)?(\w+)(?:[(.].*)?", re.DOTALL)
_UNLINKED = (nodes.reference, addnodes.pending_xref, nodes.title, addnodes.desc_signature)


def _is_linkable(node: nodes.Node) -> bool:
    return node is None or (not isinstance(node, _UNLINKED) and _is_linkable(node.parent))


def _link_names(app: Sphinx, tree: nodes.document) -> None:
    page = app.env.docname
    for code in list(tree.findall(nodes.literal)):
        found = _NAME.fullmatch(code.astext())
        # A chapter may define a name of its own, such as umm, so there the ut. is needed.
        is_ours = found and (found[1] or not page.startswith("notebooks/"))
        if found and is_ours and found[2] in umm_teach.__all__ and _is_linkable(code):
            target = {"refdomain": "py", "reftype": "obj", "reftarget": f"umm_teach.{found[2]}"}
            code.replace_self(addnodes.pending_xref("", code.deepcopy(), refdoc=page, **target))


def _load_pictures_lazily(_app: Sphinx, tree: nodes.document, _page: str) -> None:
    for picture in tree.findall(nodes.image):
        picture["loading"] = "lazy"


def setup(app: Sphinx) -> dict[str, Any]:
    """Sphinx calls this."""
    app.connect("doctree-read", _link_names)
    app.connect("doctree-resolved", _load_pictures_lazily)
    return {"parallel_read_safe": True}

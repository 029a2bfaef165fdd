"""Sphinx's settings. tools/build_book.py gathers the pages."""

project = "Does the order of a sequence matter?"
author = "The umm_teach developers"
copyright = f"2026, {author}"

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
    "tools.book.sphinx_extension",
]
myst_enable_extensions = ["attrs_block", "dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"  # the notebooks hold their outputs
default_role = "code"
autodoc_typehints = "none"
napoleon_use_ivar = True
napoleon_attr_annotations = False
autodoc_member_order = "bysource"

html_theme = "sphinx_book_theme"
html_title = project
html_context = {"default_mode": "auto"}
html_copy_source = False
html_scaled_image_link = False
html_static_path = ["static"]
html_css_files = ["book.css", "live/book.css"]  # tools/book writes live/
html_js_files = [("live/book.js", {"defer": "defer"})]
html_theme_options = {
    "use_download_button": False,
    "back_to_top_button": False,  # it floated over the controls
    "home_page_in_toc": True,
    "navbar_persistent": [],  # the sidebar has the search box
}

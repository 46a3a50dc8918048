"""A Sphinx extension that puts a cell's Markdown on its page as JupyterLab reads it. MyST only draws the tokens."""

import json
from html import escape
from typing import Any

from docutils import nodes
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode
from sphinx.util.docutils import SphinxDirective

from .formulas import Formula
from .markdown import Attachments, parse
from .written_html import anchors_in

DIRECTIVE = "jupyter-markdown"
ANCHORS = "dip_anchors"  # in a page's metadata: for what a link has after the #, the id that it means


def directive(source: str, attachments: Attachments | None = None, *, trusted: bool = False) -> str:
    """What MyST is given in place of the Markdown, so that it takes none of it for its own syntax."""
    return f"```{{{DIRECTIVE}}}\n{json.dumps({'source': source, 'attachments': attachments, 'trusted': trusted})}\n```"


def formula_html(formula: Formula) -> str:
    tex = escape(formula.tex, quote=False)
    if formula.displayed:
        return f'<span class="math notranslate nohighlight dip-displayed">\\[{tex}\\]</span>'
    return f'<span class="math notranslate nohighlight">\\({tex}\\)</span>'


class JupyterMarkdown(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        """It adds to the page in place, since a heading starts a section that the next cells belong to."""
        renderer = self.state.document["nb_renderer"].renderer
        tokens = parse(formula_html=formula_html, **json.loads(self.content[0]))
        for block in SyntaxTreeNode([_for_myst(token) for token in tokens]).children:
            is_in_flow = isinstance(renderer.current_node, nodes.document | nodes.section)
            # A title inside <center> still names the page.
            is_title = block.tag == "h1" and renderer.current_node is renderer.document
            if block.type == "heading" and is_in_flow and (is_title or not block.meta["nested"]):
                renderer.render_heading(block)
                renderer.current_node["dip_level"] = int(block.tag[1])
                renderer.current_node["dip_anchor"] = block.meta["anchor"]
            else:
                with renderer.current_node_context(made := nodes.Element()):
                    renderer.rules[f"render_{block.type}"](block)
                renderer.current_node += _as_in_jupyter(made).children
        return []


def _for_myst(token: Token) -> Token:
    if token.type == "hr":  # docutils refuses a rule in most places
        token = Token("html_block", "", 0, content='<hr class="docutils" />')
    for part in token, *(token.children or ()):
        part.map = [0, 0]
    return token


def _as_in_jupyter(made: nodes.Element) -> nodes.Element:
    for heading in made.findall(nodes.rubric):
        heading["heading-level"] = heading["level"]
    # Sphinx would wrap a formula that has several lines in an environment, which not every other may stand in.
    for formula in made.findall(nodes.math_block):
        formula[:], formula["no-wrap"] = [nodes.Text(f"\\[{formula.astext()}\\]")], True
    return made


def _note_anchors(app: Any, doctree: Any) -> None:
    anchors = app.env.metadata[app.env.docname].setdefault(ANCHORS, {})
    for node in doctree.findall(nodes.Element):
        if "dip_anchor" in node:
            anchors.setdefault(node["dip_anchor"], node["ids"][0])
        for name in anchors_in(node.astext()) if isinstance(node, nodes.raw) else ():
            anchors.setdefault(name, name)


def _visit_section(translator: Any, section: nodes.section) -> None:
    """A heading keeps its level, even if the one above it was skipped."""
    section["dip_outer_level"] = translator.section_level
    type(translator).visit_section(translator, section)
    translator.section_level = section.get("dip_level", translator.section_level)


def _depart_section(translator: Any, section: nodes.section) -> None:
    type(translator).depart_section(translator, section)
    translator.section_level = section["dip_outer_level"]


def _ask_for_mathjax(app: Any, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Sphinx does not see the formulas in HTML."""
    if 'class="math notranslate' in context.get("body", ""):
        context["has_maths_elements"] = True


def setup(app: Any) -> dict[str, bool]:
    app.add_directive(DIRECTIVE, JupyterMarkdown)
    app.add_node(nodes.section, override=True, html=(_visit_section, _depart_section))
    app.connect("doctree-read", _note_anchors)
    app.connect("html-page-context", _ask_for_mathjax, priority=400)
    return {"parallel_read_safe": True, "parallel_write_safe": True}

"""A notebook of Markdown as teachers type it. Each case is a cell, after a heading that names it."""

import base64
import io

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

TEXTS = {
    "macros": r"Macros. $\newcommand{\R}{\mathbb{R}} \DeclareMathOperator{\sgn}{sgn}$ \\(\def\half{\tfrac12}\\) $$\let\eps\varepsilon$$",
    "macros_used": r"So $x \in \R$, $\sgn x$, $\half$ and $\eps$.",
    "dollars": "Both $a_1 * b_1 * c_1$ and $ x_i $, the 2$\\times$2 mask, $n$th, $5$0, $a<b>c$, **$x$** and *with $y^*$*.",
    "display": "The mask is\n$$\nu_1\n- v_1\n+ w_1\n=\n1. z\n$$\nat each pixel, or $$x_1$$ in a line.\n\n$$ y $$ (1)\n\n$$a$$\n$$b$$",
    "brackets": r"Set \\(a_1 * b_1\\) and \\[c_1 * d_1\\] but not \(e\) or \[f\].",
    "environments": "Text\n\\begin{equation}\na_1 = b_1\n\\end{equation}\nand \\begin{cases} c & r > t \\\\ 0 & r \\le t \\end{cases}\n\n"
    "\\begin{align*}\nx &= 1 \\\\\n- y &= 2\n\\end{align*}\n\n\\begin{bmatrix}1&2\\\\3&4\\end{bmatrix}\n\\begin{eqnarray}a&=&b\\end{eqnarray}",
    "environments_in_dollars": "$$\\begin{align}a&=1\\\\b&=2\\end{align}$$\n\n$$\n\\begin{equation}\\begin{split}a&=1\\\\&=2\\end{split}\\end{equation}\n$$\n\n"
    "$\\begin{pmatrix}1\\\\2\\end{pmatrix}$",
    "lines": "$$a = 1 \\\\ b = 22222$$\n\n$$\nx % a remark\n+ y\n$$",
    "tags": "$$E = mc^2 \\tag{7}\\label{mass}$$\n\n$$\\begin{bmatrix}1\\\\2\\end{bmatrix}\\tag{8}$$",
    "references": r"By \eqref{mass} and $\ref{mass}$.",
    "text_in_formula": r"$f = \text{1 if $x > 0$}$ and $\{a\}$ and $\$5$ and $\color{blue}{x}$ and $\require{cancel}\cancel{y}$ $\boldsymbol{w}$",
    "prices": "A lens is \\\\$40 and a hood is \\\\$15.\n\nOne is $5.\n\nAnother is \\$6.\n\nFrom $5 to $6.",
    "code": "Type `$HOME` or `$a$` or ``a`$b``, then $x$.\n\n```sh\n$ echo $PATH\n# no heading\n. . .\n```\n\n    # indented $a_1$ <b>\n\n~~~\n$$\n~~~\n\n<code>$a$</code> <pre>$b$</pre>",
    "formulas_in_lists": "1. First $a_1$\n   $$\n   b\n   - c\n   $$\n2. Second\n$$d_1$$\n3. Third\n\n    $$e_1$$\n\n> Quoted $f_1$\n> $$g_1$$",
    "tables": "| name | value |\n|:--|--:|\n| size | $|g_3|$ |\n| norm | $\\|x\\|$ and a \\| b |\n| $$y$$ | one<br>two |\n\na | b\n- | -\n1 | 2\n\nText\nc | d\n---|---\n3\n\n|only|head|\n|-|-|",
    "formulas_in_links": "### The $L_2$ norm\n\n[see $x_1$](https://example.org/a_b 'title') ![of $x_1$](small.png)",
    "html": '<div class="alert alert-block alert-info">\n<b>Tip:</b> the mean is $m_2$, \\(s_2\\), $a<b$ and \\$3. *Plain* $$q$$\n</div>\n\n'
    "<table><tr><td>$t_1$</td><td>\\begin{matrix}1&2\\end{matrix}</td></tr></table>\n\n<center>Figure: $c_1$</center>\n\nH<sub>2</sub>O <font color=red>$r$</font>",
    "html_around_markdown": '<div class="alert alert-warning">\n\n#### Careful\n\n- one $x$\n- two\n\n</div>\n\nAfter.',
    "unclosed": "<center><font color='red'>Never <b>closed\n\n<div class='alert alert-danger'>",
    "stray": "Plain again.</div></section></article>\n\nA <list> of List<int>, as a<b. <!-- unseen $x$ -->",
    "scripts": "<script>window.ran = 'script'</script><style>p { display: none }</style>\n\n<img src='small.png' onload=\"window.ran = 'handler'\">\n\n"
    "Text <script>window.ran = 'inline'</script> [a](javascript:window.ran='link') <a href=' javascript:1'>b</a>",
    "attachments": "![a](attachment:scan.bmp) ![b](attachment:my%20scan.webp) ![c](attachment:scan.bmp.gif) <img src='attachment:my scan.webp' width=40>\n\n"
    "![d][ref] and `attachment:scan.bmp`\n\n[ref]: attachment:scan.bmp",
    "pictures": '![a](small.png) ![b](<pictures/a b.png> "title") ![c](./pictures/a%20b.png) [![d](small.png)](https://example.org)\n\n'
    '<img src=small.png>\n<IMG SRC="pictures/a b.png" width="50%"/>\n\n![e](pictures/é.svg)',
    "links": "[1](#Шум) [2](#What's-next?-(A-&-B)) [3](#2.-Noise) [4](#My_Place) [5](#old) [6](#The-$L_2$-norm) [7](#C#) [8](#Careful) [9](#In-HTML) <a href='#噪声'>10</a>",
    "headings": "## Шум\n\na\n\n#### What's next? (A & B)\n\nb\n\n## 1. Noise\n\nc\n\n## 2. Noise\n\nd\n\n## C#\n\ne\n\n##\xa0噪声\n\nf\n\nUnderlined\n---\n\ng\n\n## Шум ##\n\n#no heading",
    "anchors": "<a id='My_Place'></a>Here, and <a name=old></a>there.\n\n<h3>In HTML</h3>",
    "bare_addresses": 'See https://example.org/a_b_c. Or (www.example.org/x_(y)), "https://example.org/__init__.py", first_last@example.org and <https://example.org>.',
    "emphasis": '~~gone~~ ~also~ about ~5 to ~10, snake_case_name, 2*3*4, **Note:**x, ***all***, a -- b... "so" &copy; &nbsp; \\* :smile:',
    "tasks": "- [ ] to do\n- [x] done\n  - [X] **inner**\n- [link](https://example.org)",
    "breaks": "one  \ntwo\\\nthree<br>four\nfive\n\n---\n\n***\n\n- item\n\n  ---\n\n___",
    "lists": "Steps:\n1. a\n  - b\n2. c\n    2. d\n    3. e\n* f\n\t* g\n\t\t* h\n   + i\n\nThen\n\n3) j\n4) l\n|m|n|\n|-|-|\n|1|2|\n5) o\n> k",
    "long_list": "".join(f"1. step {n} [source]\n" for n in range(14)) + "\n[source]: https://example.org",
    "front_matter": "---\ntitle: Week 1\n---\n\ntext",
    "myst": "% of pixels\n\n(target)=\n\n+++\n\n{math}`x` {{ name }} [^1] [source]\n\n[^1]: a foot note\n\n:::{note}\nhi\n:::\n\n:key: value\n\nterm\n: meaning",
    "directives": "```{note}\nhi\n```\n\n```{raw} html\n<b>x</b>\n```\n\n```{python}\nx = 1\n```\n\n```math\nx_1\n```\n\n> [!NOTE]\n> hi",
    "details": "<details open>\n    <summary> <b>Hint</b> on $h_1$ </summary>\n    It is $h_2$.\n</details>\n\n<details><summary><b>More</b></summary>\n\n- $h_3$\n\n</details>",
}
OUTPUTS = {
    "html_output": r"""HTML('<table><tr><th>$s_5$</th><td>\\(a &lt; b\\) \\$4</td><td>$5</td></tr></table><pre>$x$</pre><div><img src="small.png">')""",
    "markdown_output": r"""Markdown('### Result\nIt is\n$$a\n- \\half$$\n\n% so {x}`y` ![p](small.png)')""",
    "latex_output": r"""display(Latex(r'The mean is $m$, and \begin{align}a&=1\\b&=2\end{align} <b>'), Math(r'\frac12 \text{ of \$1}'))""",
    "script_in_formula": r"""HTML(r'$\href{javascript:window.ran=1}{x}$')""",
}


def picture(width, kind):
    data = io.BytesIO()
    Image.new("RGB", (width, 12), "teal").save(data, kind)
    return data.getvalue()


def write_notes(folder, name="notes.ipynb"):
    (folder / "pictures").mkdir(parents=True, exist_ok=True)
    (folder / "small.png").write_bytes(picture(21, "png"))
    (folder / "pictures/a b.png").write_bytes(picture(22, "png"))
    (folder / "pictures/é.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="23" height="12"><rect width="23" height="12"/></svg>'
    )
    attachments = {
        file: {f"image/{kind}": base64.b64encode(picture(width, kind)).decode()}
        for file, kind, width in (
            ("scan.bmp", "bmp", 31),
            ("my%20scan.webp", "webp", 32),
            ("my scan.webp", "webp", 32),
            ("scan.bmp.gif", "gif", 33),
        )
    }
    cells = [new_markdown_cell("# Notes"), new_code_cell("from IPython.display import HTML, Latex, Markdown, Math")]
    for case, source in (TEXTS | OUTPUTS).items():
        cell = new_markdown_cell(source) if case in TEXTS else new_code_cell(source)
        cell.update({"attachments": attachments} if case == "attachments" else {})
        cells += [new_markdown_cell(f"## §{case}§"), cell]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), folder / name)
    return folder / name

// What a reader sees under some nodes, as a list that does not depend on how the page spells it in HTML.
// A word comes with its looks and the lists, quotes and table cells that it stands in.
(nodes) => {
  const seen = [];
  const typeset = new Map([...(window.MathJax?.startup?.document?.math ?? [])].map((one) => [one.typesetRoot, one]));
  const LOOKS = { b: "b", strong: "b", i: "i", em: "i", s: "s", del: "s", code: "code", pre: "code", blockquote: "quote" };
  const OWN = "script, style, .headerlink, .jp-InternalAnchorLink, .cell_input, .dip-off, .eqno";

  const formula = (node) => {
    const tex = node.ariaLabel ?? typeset.get(node)?.math ?? node.querySelector("[data-latex]")?.dataset.latex ?? "?";
    const bare = tex.replace(/^\\displaylines\{(.*)\}$/s, "$1").replace(/\s/g, "");
    const failed = node.querySelector("[data-mjx-error], [data-mml-node=merror], mjx-merror, [fill=red], [mathcolor=red]");
    const displayed = node.matches("[display=true], .dip-displayed");
    return `${failed ? "FAILED " : ""}${displayed ? "$$" : "$"}${bare}`;
  };
  const placeOf = (node) => {
    const name = node.localName;
    const among = [...node.parentNode.children].filter((other) => other.localName === name).indexOf(node);
    if (name === "li") return node.parentNode.localName === "ol" ? `${node.parentNode.start + among}.` : "item";
    if (name === "td" || name === "th") return `${name}${node.cellIndex}`;
    if (name === "a") return node.getAttribute("href") ? "link" : "";
    if (node.matches(".alert")) return getComputedStyle(node).backgroundColor === "rgba(0, 0, 0, 0)" ? "" : "box";
    return LOOKS[name] ?? (/^(h\d|sub|sup|center|font)$/.test(name) ? name : "");
  };
  const visit = (node, places) => {
    const add = (text) => seen.push([text, [...new Set(places)].join(" ")]);
    if (node.nodeType === Node.TEXT_NODE) return add(node.data);
    if (node.nodeType !== Node.ELEMENT_NODE || node.matches(OWN)) return;
    if (node.matches("mjx-container, .dip-tex")) return add(` ⟦${formula(node)}⟧ `);
    if (node.matches("img")) return add(` ⟦picture_${node.naturalWidth}⟧ `);
    if (node.matches("input")) return add(node.checked ? " ⟦x⟧ " : " ⟦_⟧ ");
    if (node.matches("br, hr")) return add(` ⟦${node.localName}⟧ `);
    const place = placeOf(node);
    const inside = place ? [...places, /item|\./.test(place) ? `${place}@${places.length}` : place] : places;
    for (const child of node.childNodes) visit(child, inside);
  };
  for (const node of nodes) visit(node, []);

  const runs = [];
  for (const [text, places] of seen.map(([text, places]) => [text.replace(/\s/g, ""), places])) {
    if (runs.at(-1)?.[1] === places) runs.at(-1)[0] += text;
    else if (text) runs.push([text, places]);
  }
  return runs;
};

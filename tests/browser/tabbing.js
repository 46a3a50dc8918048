// Notes where the focus goes, and judges that by what is on the screen. For tabbing.py.

(widget) => {
  const OPERABLE = "button, select, input, canvas, [role=slider], :is([data-offers~=clicks], [data-offers~=hovers]) .dip-table";
  const name = (node) => `${node.localName} “${node.ariaLabel || node.textContent || node.className}”`;
  const operable = [...widget.querySelectorAll(OPERABLE)].filter(
    (node) => node.checkVisibility({ visibilityProperty: true }) && !node.closest(":disabled, [disabled]"),
  );
  const [stops, faults, listening] = [[], [], new AbortController()];

  /** The boxes around two nodes that stand side by side, such as their panels. */
  const boxAround = (node, other) => {
    let box = node;
    for (let up = node; !up.contains(other); up = up.parentElement) if (up.getClientRects().length) box = up;
    return box.getBoundingClientRect();
  };
  const follows = (first, second) => {
    // Handles move about on their picture or plot, and come after it.
    if (first.parentElement === second.parentElement && second.matches(".dip-handle")) return true;
    const [a, b] = [boxAround(first, second), boxAround(second, first)];
    return b.top >= a.bottom - 2 || (b.bottom > a.top + 2 && b.left > a.left);
  };
  const notice = ({ target }) => {
    if (stops.at(-1) !== target) stops.push(target);
    const { outlineStyle, outlineWidth } = getComputedStyle(target);
    if (outlineStyle === "none" || Number.parseFloat(outlineWidth) < 2) faults.push(`${name(target)} shows no focus`);
  };
  widget.addEventListener("focusin", notice, { signal: listening.signal });

  return {
    count: operable.length,
    inside: () => widget.matches(":focus-within"),
    faults(backward) {
      listening.abort();
      if (backward) stops.reverse();
      const missed = operable.filter((node) => !stops.some((stop) => node.contains(stop)));
      const early = stops.slice(1).filter((stop, at) => !follows(stops[at], stop));
      return [
        ...faults,
        ...missed.map((node) => `${name(node)} is skipped`),
        ...early.map((node) => `${name(node)} is out of order`),
      ];
    },
  };
};

// A lab's messages, and what its function prints or plots, change at each move. The page must not jump with them.

const HELD = ":scope > .dip-output, :scope > .dip-stage :is(.dip-caption, .dip-readout, .dip-status)";

/** Keeps each of those as tall as it has been at this width. @param {HTMLElement} lab @param {AbortSignal} signal */
export function holdOutputHeight(lab, signal) {
  /** @type {WeakMap<Element, number>} */
  const widths = new WeakMap();
  const sizes = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const output = /** @type {HTMLElement} */ (target);
      const { style, offsetWidth } = output;
      if (offsetWidth === 0 || output.matches(":fullscreen > .dip-output")) continue;
      if (offsetWidth !== widths.get(output)) style.removeProperty("--dip-tallest");
      style.setProperty("--dip-tallest", `${output.getBoundingClientRect().height}px`);
      widths.set(output, offsetWidth);
    }
  });
  const find = () => {
    for (const output of lab.querySelectorAll(HELD)) sizes.observe(output);
  };
  const arrivals = new MutationObserver(find);
  arrivals.observe(lab, { childList: true });
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    arrivals.disconnect();
  });
  find();
}

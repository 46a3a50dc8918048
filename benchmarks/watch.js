// Watches an output from outside, once a frame, and notes when its pixels change. It knows no product.

/** @param {Element} output @param {string} selector the last match is the picture */
// biome-ignore lint/correctness/noUnusedVariables: the benchmark calls it
function watch(output, selector) {
  const probe = new OffscreenCanvas(48, 48).getContext("2d", { willReadFrequently: true });
  /** @type {{presses: number[], changes: number[]}} */
  const log = { presses: [], changes: [] };
  let last = "";
  const look = () => {
    const picture = /** @type {HTMLCanvasElement | undefined} */ ([...output.querySelectorAll(selector)].at(-1));
    if (probe && picture?.width && (!(picture instanceof HTMLImageElement) || picture.complete)) {
      probe.drawImage(picture, 0, 0, 48, 48);
      const now = probe.getImageData(0, 0, 48, 48).data.join();
      if (last && now !== last) log.changes.push(performance.now());
      last = now;
    }
    if (output.isConnected) requestAnimationFrame(look);
  };
  document.addEventListener("keydown", (event) => log.presses.push(event.timeStamp), true);
  look();
  return log;
}

// Watches an output from outside, once a display frame, and notes when what it shows changes. It also plays the hand.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark calls it
function watch(/** @type {HTMLElement} */ output) {
  const SIDE = 40;
  const probe = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(SIDE, 12 * SIDE).getContext("2d", { willReadFrequently: true })
  );
  const nextFrame = () => new Promise(requestAnimationFrame);
  const seen = () => {
    const pictures = [...output.querySelectorAll("canvas, img")].filter((node) => /** @type {any} */ (node).width);
    probe.clearRect(0, 0, SIDE, 12 * SIDE);
    for (const [at, node] of pictures.entries()) probe.drawImage(/** @type {any} */ (node), 0, at * SIDE, SIDE, SIDE);
    const pixels = new Int32Array(probe.getImageData(0, 0, SIDE, SIDE * Math.max(1, pictures.length)).data.buffer);
    const words = [...output.querySelectorAll(".dip-panel-title, .dip-panel-body, .dip-caption")];
    return (
      pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0) +
      words.map((node) => node.textContent).join()
    );
  };
  /** There and back between 0 and 1, once in two units. @param {number} phase */
  const zigzag = (phase) => 1 - Math.abs((phase % 2) - 1);

  /** New pictures a second, with one move in each display frame. @param {(frame: number) => void} move */
  async function during(move, counts = () => true) {
    await nextFrame();
    const start = performance.now();
    let [shown, last] = [0, seen()];
    for (let frame = 1; performance.now() - start < 2000; frame++) {
      move(frame);
      const now = seen();
      shown += Number(counts() && now !== last);
      last = now;
      await nextFrame();
    }
    return (1000 * shown) / (performance.now() - start);
  }

  /** A place that wanders over the middle of a box, from a start, at about a width in 45 frames. @param {DOMRect} box @param {DOMRect} from @param {number} frame */
  function wander(box, from, frame) {
    const along = (/** @type {number} */ low, /** @type {number} */ size, /** @type {number} */ at, pace = 1) =>
      low + size * (0.2 + 0.6 * zigzag(Math.abs((at - low) / size - 0.2) / 0.6 + (pace * frame) / 27.3));
    const [x, y] = [from.x + from.width / 2, from.y + from.height / 2];
    return {
      clientX: along(box.x, box.width, x),
      clientY: along(box.y, box.height, y, 0.71),
      pointerId: 1,
      bubbles: true,
    };
  }

  return {
    /** To and fro along the whole track, which takes 45 frames, or one frame a stop if they are fewer. @param {any} handle */
    slide(handle) {
      const widget = handle.closest(".noUi-target");
      const { range, step } = widget?.noUiSlider.options ?? { range: handle, step: handle.step };
      const [low, high] = [Number(range.min), Number(range.max)];
      const from = ((widget ? widget.noUiSlider.get(true) : handle.valueAsNumber) - low) / (high - low);
      const frames = Math.min(45.4, Math.round((high - low) / step));
      const [box, width] = [handle.getBoundingClientRect(), widget?.querySelector(".noUi-base").clientWidth];
      return during((frame) => {
        const share = zigzag(from + frame / frames);
        if (!widget) handle.value = low + share * (high - low);
        const place = { clientX: box.x + box.width / 2 + (share - from) * width, clientY: box.y, buttons: 1 };
        handle.dispatchEvent(widget ? new MouseEvent("mousemove", { ...place, bubbles: true }) : new Event("input"));
      });
    },

    /** @param {HTMLElement} handle */
    drag(handle) {
      const [box, from] = [handle.parentElement ?? handle, handle].map((node) => node.getBoundingClientRect());
      return during((frame) => handle.dispatchEvent(new PointerEvent("pointermove", wander(box, from, frame))));
    },

    /** The pointer's own mark changes the pixels too, so a picture counts only if the kernel has just sent a change. @param {HTMLElement} surface */
    async hover(surface) {
      const { anyMessage } = /** @type {any} */ (window).jupyterapp.shell.currentWidget.sessionContext.session.kernel;
      let news = 0;
      const notice = (/** @type {unknown} */ _, /** @type {any} */ { msg }) => {
        news += Number(Boolean(msg.content.data?.state?.frame ?? msg.content.data?.content?.preview));
      };
      const isFresh = () => {
        const fresh = news > 0;
        news = 0;
        return fresh;
      };
      anyMessage.connect(notice);
      const box = surface.getBoundingClientRect();
      const rate = await during((frame) => {
        const cells = surface.querySelectorAll(".dip-cell");
        const event = new PointerEvent("pointermove", { ...wander(box, box, frame), movementX: 1 });
        // Not the next cell, which in a grid's padding often means the same step.
        (cells[(13 * frame) % cells.length] ?? surface).dispatchEvent(event);
      }, isFresh);
      anyMessage.disconnect(notice);
      return rate;
    },

    /** Milliseconds from the next event of this type to the display frame with a change; null if none comes. @param {string} type */
    expect(type) {
      const last = seen();
      this.delay = new Promise((resolve) => addEventListener(type, resolve, { capture: true, once: true })).then(
        async ({ timeStamp }) => {
          do await nextFrame();
          while (seen() === last && performance.now() - timeStamp < 1000);
          return seen() === last ? null : performance.now() - timeStamp;
        },
      );
    },
    /** @type {Promise<number | null> | null} */
    delay: null,
  };
}

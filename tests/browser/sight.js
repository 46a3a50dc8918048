// What a reader sees of a lab or a drill, for test_every_lab.py. It looks only at the page, never at a frame.

(() => {
  const pixels = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;

  function census(canvas) {
    const data = pixels(canvas);
    const grays = new Set();
    let [opaque, colored] = [0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] < 128) continue;
      const spread = Math.abs(data[at] - data[at + 1]) + Math.abs(data[at + 1] - data[at + 2]);
      opaque++;
      if (spread >= 10) colored++;
      else if (data[at + 3] === 255 && spread === 0) grays.add(data[at]);
    }
    return { opaque, colored, grays: grays.size, all: data.length / 4 };
  }

  /** "drawn", "blank", or "flat" for a picture of one gray. */
  function verdict(panel) {
    const body = panel.querySelector(".dip-panel-body");
    if (body.clientWidth < 10 || body.clientHeight < 10) return "blank";
    if (panel.matches(".dip-text")) return body.innerText.trim() ? "drawn" : "blank";
    if (panel.matches(".dip-grid")) {
      const cells = [...body.querySelectorAll(".dip-cell")];
      const laidOut = body.firstChild.style.gridAutoRows && cells.every((cell) => cell.offsetHeight >= 5);
      return laidOut && cells.some((cell) => cell.textContent || cell.matches("input, .dip-empty")) ? "drawn" : "blank";
    }
    const { opaque, colored, grays, all } = census(body.querySelector("canvas"));
    // Axes and their labels are neutral gray, and every curve's color has a tint.
    if (panel.matches(".dip-plot")) return colored >= 20 ? "drawn" : "blank";
    if (opaque < all / 20) return "blank";
    // A few colored pixels are only marks on the picture, unless it shows signed values in color.
    return grays > 1 || colored > (panel.querySelector(".dip-signed") ? 0 : opaque / 5) ? "drawn" : "flat";
  }

  function cutOff(widget) {
    const lines = [...widget.querySelectorAll(".dip-message, .dip-caption, .dip-readout, .dip-status")];
    // A tall formula may stick out of its line, which hides nothing.
    const clips = (line) => getComputedStyle(line).overflowY !== "visible" && line.scrollHeight > line.clientHeight;
    const cut = lines.find((line) => line.scrollWidth > line.clientWidth + 1 || clips(line));
    return cut ? `“${cut.textContent}” is cut off.` : "";
  }

  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

  /** It changes when the inside of any panel does. Titles and the caption do not count. */
  function look(widget) {
    let hash = 0;
    for (const canvas of widget.querySelectorAll(".dip-panel canvas")) {
      for (const pixel of new Int32Array(pixels(canvas).buffer)) hash = (Math.imul(hash ^ (hash >>> 15), 31) + pixel) | 0;
    }
    const parts = widget.querySelectorAll("div.dip-cell, .dip-text .dip-panel-body, .dip-box");
    return `${hash} ${[...parts].map((part) => part.className + part.style.cssText + part.textContent)}`;
  }

  async function within(milliseconds, condition) {
    const deadline = performance.now() + milliseconds;
    do {
      await painted();
      if (condition()) return true;
    } while (performance.now() < deadline);
    return false;
  }

  return {
    look,
    press(widget, group, text) {
      [...widget.querySelectorAll(`${group} button`)].find((button) => button.textContent === text).click();
    },
    changes: (widget, before, milliseconds) => within(milliseconds, () => look(widget) !== before),
    previews: (widget, before, milliseconds) =>
      within(
        milliseconds,
        () => widget.querySelector(".dip-status").textContent.startsWith("Preview") && look(widget) !== before,
      ),
    returns: (widget, before, milliseconds) => within(milliseconds, () => look(widget) === before),
    /** Once Python has answered: each panel's verdict, the error on show, and the gestures on offer. */
    async survey(widget, gestures, milliseconds) {
      const error = () => widget.querySelector(".dip-problem, .dip-fault")?.textContent;
      const ready = () => (error() || widget.querySelector(".dip-panel")) && !widget.querySelector(".dip-waiting");
      if (!(await within(milliseconds, ready))) return { error: "It never finished drawing.", panels: [], offers: [] };
      const offered = (selector) => [...widget.querySelectorAll(selector)].some((node) => node.offsetParent);
      return {
        error: error() || cutOff(widget),
        panels: [...widget.querySelectorAll(".dip-panel")].map(verdict),
        offers: Object.keys(gestures).filter((name) => offered(gestures[name])),
      };
    },
  };
})();

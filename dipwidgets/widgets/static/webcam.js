// A snapshot from the reader's camera.

import { button, element } from "./dom.js";

/**
 * Shows the camera over `parent` until the reader takes a picture or cancels. The camera is then switched off.
 * @param {HTMLElement} parent @param {AbortSignal} signal @returns {Promise<File | null>}
 */
export async function snapshot(parent, signal) {
  const stream = await navigator.mediaDevices.getUserMedia({ video: { width: { ideal: 1280 } } });
  const video = Object.assign(element("video"), { srcObject: stream, muted: true, playsInline: true });
  video.ariaLabel = "What the camera sees";
  const viewfinder = element("div", "dip-viewfinder", video);
  const closed = new AbortController();
  try {
    await video.play();
    const taken = await new Promise((resolve) => {
      const take = button("Take the picture", "", () => resolve(true));
      viewfinder.append(
        element(
          "div",
          "dip-tools",
          take,
          button("Cancel", "", () => resolve(false)),
        ),
      );
      viewfinder.addEventListener("keydown", (event) => event.key === "Escape" && resolve(false));
      if (signal.aborted) resolve(false);
      signal.addEventListener("abort", () => resolve(false), { signal: closed.signal });
      parent.append(viewfinder);
      take.focus();
    });
    if (!taken) return null;
    const canvas = new OffscreenCanvas(video.videoWidth, video.videoHeight);
    canvas.getContext("2d")?.drawImage(video, 0, 0);
    return new File([await canvas.convertToBlob()], "webcam.png");
  } finally {
    closed.abort();
    viewfinder.remove();
    for (const track of stream.getTracks()) track.stop();
    parent.focus();
  }
}

// Shows Voilà's cells one screen at a time, by their standard slide types.

const STRIDES = new Map([
  ["PageDown", 1],
  ["PageUp", -1],
]);
const cells = () => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(".dip-lecture")]);
const footer = document.createElement("nav");
let place = 0;

/** The cells of each screen. A fragment repeats the screen before it, with one more cell. */
function screens() {
  const all = cells();
  const marked = all.some((cell) => cell.dataset.slide);
  /** @type {HTMLElement[][]} */
  const found = [];
  for (const cell of all) {
    const type = marked ? cell.dataset.slide : "slide";
    const last = found.at(-1);
    if (type === "skip" || type === "notes" || !cell.querySelector(".jp-RenderedMarkdown, .jp-OutputArea-output"))
      continue;
    if (type === "slide" || type === "subslide" || !last) found.push([cell]);
    else if (type === "fragment") found.push([...last, cell]);
    else last.push(cell);
  }
  return found;
}

function show() {
  const all = screens();
  const screen = all[place] ?? [];
  let heading = "";
  for (const cell of cells()) {
    const own = cell.querySelector("h2")?.firstChild?.textContent;
    heading = own ?? heading;
    cell.classList.toggle("dip-on-screen", screen.includes(cell));
    if (cell === screen[0] && !own) cell.dataset.heading = heading;
  }
  const count = `${place + 1} / ${all.length}`;
  if (counter.textContent !== count) counter.textContent = count;
}

/** @param {number} stride */
function walk(stride) {
  const lab = document.querySelector(".dip-on-screen .dip-lab");
  if (lab && !lab.dispatchEvent(new CustomEvent("dip-walk", { detail: stride, cancelable: true }))) return;
  if (document.fullscreenElement === lab) document.exitFullscreen().catch(() => {});
  place = Math.max(0, Math.min(place + stride, screens().length - 1));
  show();
  /** @type {HTMLElement | null} */ (document.querySelector(".dip-on-screen .dip-lab"))?.focus();
}

/** @param {string} text @param {string} label @param {number} stride */
function arrow(text, label, stride) {
  return Object.assign(document.createElement("button"), {
    textContent: text,
    ariaLabel: label,
    onclick: () => walk(stride),
  });
}

const counter = document.createElement("span");
footer.className = "dip-pager";
footer.append(arrow("‹", "Back (Page Up)", -1), counter, arrow("›", "Next (Page Down)", 1));
document.body.append(footer);

window.addEventListener(
  "keydown",
  (event) => {
    const stride = STRIDES.get(event.key);
    if (!stride) return;
    event.preventDefault();
    event.stopPropagation();
    walk(stride);
  },
  true,
);
// Outputs are rendered after the page has loaded, and each may add a screen.
const settling = setInterval(show, 500);
setTimeout(() => clearInterval(settling), 60_000);
show();

"""What a reader does to a lab, and what they see."""

import base64
import io
import time

import numpy as np
from PIL import Image


def eventually(condition, page, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        page.wait_for_timeout(100)


def canvas(lab, index):
    return lab.locator(".dip-picture canvas").nth(index)


def on_screen(picture):
    """The canvas's pixels, as RGBA."""
    data = picture.evaluate("node => node.toDataURL()").partition(",")[2]
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(data))))


def place_of(picture, shape, pixel):
    """Where the middle of a pixel lies on an unzoomed picture."""
    box = picture.bounding_box()
    scale = min(box["width"] / shape[1], box["height"] / shape[0])
    x = box["width"] / 2 + (pixel[1] + 0.5 - shape[1] / 2) * scale
    return {"x": x, "y": box["height"] / 2 + (pixel[0] + 0.5 - shape[0] / 2) * scale}


def color_at(picture, shape, pixel):
    place = place_of(picture, shape, pixel)
    return on_screen(picture)[int(place["y"]), int(place["x"]), :3].tolist()


def upload(page, lab, name, data):
    with page.expect_file_chooser() as chooser:
        lab.locator(".dip-upload").first.click()
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def drop_file(page, node, path):
    """As from the desktop. The browser sends the drop only where the page has accepted the drag."""
    node.scroll_into_view_if_needed()
    box, session = node.bounding_box(), page.context.new_cdp_session(page)
    place = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    data = {"items": [], "files": [str(path)], "dragOperationsMask": 1}
    for kind in "dragEnter", "dragOver", "drop":
        session.send("Input.dispatchDragEvent", {"type": kind, "data": data, **place})


def encoded(array, kind="PNG", **options):
    file = io.BytesIO()
    Image.fromarray(array).save(file, kind, **options)
    return file.getvalue()


def drag(page, node, across, down=0, steps=12):
    node.scroll_into_view_if_needed()
    box = node.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + across, y + down, steps=steps)
    page.mouse.up()


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def fill_in(page, entries):
    """Types into one cell after another."""
    for number, entry in enumerate(entries):
        if number:
            page.keyboard.press("Tab")
        page.keyboard.type(str(entry))

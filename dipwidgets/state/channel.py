"""The requests and frames that pass between a lab and the page that draws it, over any transport."""

import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, cast

from ..images.errors import ImageError, Refusal, check_file_size
from ..panels.base import values_at
from ..panels.scene import Scene
from ..panels.text import rich
from .controls import snap
from .frames import pack
from .lab import LabState
from .messages import (
    ButtonRequest,
    DrawRequest,
    EditRequest,
    ExplainReply,
    ExplainRequest,
    HelloRequest,
    NumberedFrame,
    PageRequest,
    PointRequest,
    PrefetchedFrame,
    PrefetchReply,
    PrefetchRequest,
    PresetRequest,
    PreviewReply,
    Reply,
    RestRequest,
    UploadRequest,
)
from .previews import can_preview, preview
from .sharing import LONGEST_REST, is_crowded, rest_after

# Prefetching starts no further frame after this long, so that a cell or a gesture waits for little more than one.
BATCH_SECONDS = 0.012


class Channel:
    """Gives ``send`` each frame, packed, and answers each request by the method ``on_<type>``."""

    def __init__(self, lab: LabState, send: Callable[[NumberedFrame], None]) -> None:
        self._lab, self._send = lab, send
        self._held: set[str] | None = None  # None until a page is watching
        self._used: set[str] = set()  # the arrays of the last frame
        self._serial = 0
        self._with_values, self._owes_values = True, False
        self._uploads: dict[str, bytearray] = {}
        self._previewed: dict[tuple[float, float], Scene] = {}  # the last preview, under the place pointed at

    @property
    def is_watched(self) -> bool:
        return self._held is not None

    def send_frame(self) -> None:
        self._serial += 1
        self._previewed = {}
        message, self._used = pack(
            {**self._lab.frame(), "sliders": self._lab.sliders()}, self._held or (), self._with_values
        )
        self._owes_values = any(panel.get("valuesOmitted") for panel in cast(Any, message["body"])["panels"])
        if self._held is not None:
            self._held = self._used
        self._send({**message, "serial": self._serial})

    def forget_page(self) -> None:
        """The next frame goes out whole."""
        self._held = None

    def answer(self, request: PageRequest, buffers: Sequence[Any] = ()) -> Reply | None:
        return getattr(self, f"on_{request['type']}")(request, *buffers)

    def on_hello(self, request: HelloRequest) -> None:
        """A view has opened, or lacks an array that was sent before it did."""
        with self._lab.lock:
            self._held = set() if request["lacking"] else self._used
            if request["lacking"] or self._owes_values:
                self.send_frame()

    def on_prefetch(self, request: PrefetchRequest) -> PrefetchReply:
        """Frames for other stops of a slider. One that fails is left out: its error shows if the reader stops there."""
        if request["ahead"] and is_crowded():
            return {"frames": [], "skipped": request["stops"], "rest": 1000 * LONGEST_REST}
        start, start_of_work = time.perf_counter(), time.process_time()
        frames: list[PrefetchedFrame] = []
        buffers: list[bytes] = []
        with self._lab.lock:
            current = any(
                request["slider"] == {"name": s["name"], "context": s["context"]} for s in self._lab.sliders()
            )
            stops = list(request["stops"]) if current else []
            while stops:
                stop = stops.pop(0)
                with suppress(Exception):
                    frame = self._lab.frame_at_stop(request["slider"]["name"], stop)
                    message, _ = pack(frame, self._held or (), request["values"])
                    frames.append({"stop": stop, "body": message["body"], "keys": list(message["buffers"])})
                    buffers += message["buffers"].values()
                if time.perf_counter() - start > BATCH_SECONDS:
                    break
        rest = rest_after(time.perf_counter() - start, time.process_time() - start_of_work)
        return {"frames": frames, "buffers": buffers, "skipped": stops, "rest": 1000 * rest}

    def on_preset(self, request: PresetRequest) -> None:
        self._lab.choose(request["name"])

    def on_reset(self, request: ButtonRequest) -> None:
        self._lab.reset()

    def on_profile(self, request: ButtonRequest) -> None:
        self._lab.toggle_profile()

    def on_explain(self, request: ExplainRequest) -> ExplainReply:
        place = request["x"], request["y"]
        try:
            panel: Any = self._previewed.get(place, self._lab.scene).panels[request["panel"]]
            return {"text": rich(panel.explain(*place))}
        except (IndexError, AttributeError, TypeError):
            if request["serial"] == self._serial:
                raise
            return {}  # the picture changed while the request was in transit

    def on_point(self, request: PointRequest) -> PreviewReply | None:
        panel, gesture = self._panel(request), request["gesture"]
        if gesture == "handle":
            marks = getattr(panel, "marks", ())[request["mark"] : request["mark"] + 1]
            setter = getattr(marks[0], "sets", None) if marks else None
        else:
            setter = getattr(panel, {"click": "on_click", "hover": "on_hover"}[gesture], None)
        if not setter:
            return None
        with self._lab.lock:
            values = values_at(setter, request["x"], request["y"])
            if request.get("preview") and can_preview(self._lab, values):
                scene, frame = preview(self._lab, values)
                self._previewed = {(request["x"], request["y"]): scene}
                message, _ = pack(frame, self._held or ())
                buffers = message["buffers"]
                return {"preview": {"body": message["body"], "keys": list(buffers)}, "buffers": list(buffers.values())}
            self._with_values = request.get("values", True)
            try:
                self._apply(values)
            finally:
                self._with_values = True
        return None

    def on_rest(self, request: RestRequest) -> None:
        with self._lab.lock:
            if self._owes_values:
                self.send_frame()

    def on_draw(self, request: DrawRequest) -> None:
        """``points`` holds the two ends of each short segment. Segments that join make one stroke."""
        strokes: list[list[tuple[float, float]]] = []
        points = [(x, y) for x, y in request["points"]]
        for start, end in zip(points[::2], points[1::2], strict=True):
            if not strokes or strokes[-1][-1] != start:
                strokes.append([start])
            strokes[-1].append(end)
        for stroke in strokes:
            self._apply(self._panel(request).on_draw(stroke))

    def on_edit(self, request: EditRequest) -> None:
        panel = self._panel(request)
        control = self._lab.controls[panel.edits]
        cell = (request["x"] - panel.offset[0], request["y"] - panel.offset[1])
        with self._lab.one_change():
            if not panel.turned:
                control.enter(cell, request["text"], pasted=request["pasted"])
                return
            # The reader sees the grid turned, and types into what they see.
            control.turn()
            try:
                control.enter(cell, request["text"], pasted=request["pasted"])
            finally:
                control.turn()

    def on_upload(self, request: UploadRequest, chunk: Any = b"") -> None:
        """Files come in pieces, because a websocket message over 10 MB drops the connection."""
        data = self._uploads.pop(request["upload"], bytearray())
        self._uploads.clear()
        try:
            check_file_size(max(request["size"], len(data) + len(chunk)))
            if len(data) != request["offset"]:
                raise Refusal("did not arrive whole: choose it again")
        except Refusal as refusal:
            raise ImageError(f"“{request['name']}” {refusal}.") from None
        data += chunk
        if len(data) < request["size"]:
            self._uploads[request["upload"]] = data
        else:
            self._lab.images[request["control"]].receive(request["name"], data)

    def _panel(self, request: PointRequest | DrawRequest | EditRequest) -> Any:
        panels = self._lab.scene.panels
        return panels[request["panel"]] if request["panel"] < len(panels) else None

    def _apply(self, values: Mapping[str, Any]) -> None:
        controls = self._lab.controls
        self._lab.set(
            **{name: snap(controls[name], value) if name in controls else value for name, value in values.items()}
        )

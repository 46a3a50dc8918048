"""The types of frames, of the page's requests, and of the replies. widgets/static/types.d.ts declares the same."""

from typing import Literal, NotRequired, TypedDict

from ..panels.specs import Point, Rich, SceneSpec


class SliderKey(TypedDict):
    name: str
    context: int  # changes whenever anything else in the lab does


class Slider(SliderKey):
    place: int  # among the lab's controls in the page
    count: int
    start: float
    step: float
    stop: int | None
    disabled: bool


class Frame(SceneSpec):
    title: str
    presets: list[str]
    preset: str | None
    images: list[str]
    call: str
    profile: bool
    error: str | None
    sliders: NotRequired[list[Slider]]  # not in a prefetched or a recorded frame


class OtherProblems(TypedDict):
    """Seeds are text here, since a long one is more than the browser's numbers hold."""

    shown: str
    named: str  # the seed that the cell names, or ""
    labels: list[list[str]]  # each seed that the reader can turn to, and its line in the menu


class DrillFrame(SceneSpec):
    title: str
    question: Rich
    verdict: str
    remark: Rich  # names the mistake
    notice: str  # why progress is not being saved
    attempted: bool
    steps: list[Rich]
    stepsLeft: int
    problems: NotRequired[OtherProblems]


class Packed(TypedDict):
    """``body`` is a `Frame` with ``{"$array": key}`` in place of each array."""

    body: object
    buffers: dict[str, bytes]


class NumberedFrame(Packed):
    serial: int


class HelloRequest(TypedDict):
    type: Literal["hello"]
    lacking: bool


class FollowRequest(TypedDict):
    type: Literal["follow"]
    name: str


class PrefetchRequest(TypedDict):
    type: Literal["prefetch"]
    slider: SliderKey
    stops: list[int]
    values: bool  # whether large pictures must come with their true values
    ahead: bool  # whether it is only in case: the reader is not dragging towards these stops


class PresetRequest(TypedDict):
    type: Literal["preset"]
    name: str


class ButtonRequest(TypedDict):
    """A lab has the first two buttons, and a drill the others."""

    type: Literal["reset", "profile", "check", "step", "next"]


class OpenRequest(TypedDict):
    type: Literal["open"]
    seed: str


class ExplainRequest(TypedDict):
    type: Literal["explain"]
    panel: int
    x: int
    y: int
    serial: int


class PointRequest(TypedDict):
    type: Literal["point"]
    gesture: Literal["click", "hover", "handle"]
    panel: int
    mark: int
    x: float
    y: float
    values: NotRequired[bool]  # as for prefetching; if false, they come after the `RestRequest`
    preview: NotRequired[bool]  # of a hover: only show its frame, and leave the controls as they are


class RestRequest(TypedDict):
    """A handle or a hovering pointer has stopped moving."""

    type: Literal["rest"]


class DrawRequest(TypedDict):
    type: Literal["draw"]
    panel: int
    points: list[Point]


class EditRequest(TypedDict):
    type: Literal["edit"]
    panel: int
    x: int
    y: int
    text: str
    pasted: bool


class UploadRequest(TypedDict):
    type: Literal["upload"]
    upload: str
    control: int
    name: str
    size: int
    offset: int


PageRequest = (
    HelloRequest
    | FollowRequest
    | PrefetchRequest
    | PresetRequest
    | ButtonRequest
    | OpenRequest
    | ExplainRequest
    | PointRequest
    | RestRequest
    | DrawRequest
    | EditRequest
    | UploadRequest
)


class FrameInReply(TypedDict):
    body: object
    keys: list[str]  # of its buffers, in their order in the reply


class PrefetchedFrame(FrameInReply):
    stop: int


class PrefetchReply(TypedDict):
    frames: list[PrefetchedFrame]
    skipped: list[int]  # the stops for which there was no time
    rest: float  # milliseconds for which the page should not work ahead
    buffers: NotRequired[list[bytes]]  # the transport takes these out and sends them as binary


class ExplainReply(TypedDict):
    text: NotRequired[Rich]


class PreviewReply(TypedDict):
    preview: FrameInReply
    buffers: NotRequired[list[bytes]]


Reply = PrefetchReply | ExplainReply | PreviewReply


class Receipt(TypedDict):
    """What the transport adds to every reply. ``answers`` is the ``id`` that it added to the request."""

    answers: str
    milliseconds: NotRequired[float]  # Python's time
    failed: NotRequired[bool]

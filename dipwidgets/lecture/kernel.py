"""What a lecture changes in the kernel that runs a section."""

from typing import Any

from ..panels import still
from ..panels.display import Displayed, shell
from ..panels.figure import image_bundle
from ..state.lab import LabState
from ..widgets.preset_stills import preset_stills
from .markup import html_of_output


def prepare(sharpness: int, presets: bool) -> None:
    still.Sharpness.factor, still.Sharpness.trims = sharpness, True
    if presets:
        Displayed.for_paper = True
        Displayed.for_the_web = staticmethod(_stills_of_presets)
    else:
        for sender in shell().display_pub, shell().displayhook:
            if hasattr(sender, "register_hook"):  # an older ipykernel has none for a cell's result
                sender.register_hook(_with_html)


def _with_html(message: dict[str, Any]) -> dict[str, Any]:
    """Voilà draws such an output on the screen. The speaker's window and the overview show this in its place."""
    if (html := html_of_output(message["content"].get("data", {}), str)) is not None:
        message["content"]["metadata"] = {**message["content"]["metadata"], "dip_html": html}
    return message


def _stills_of_presets(shown: Displayed) -> dict[str, Any]:
    state = getattr(shown, "state", None)
    if not (isinstance(state, LabState) and state.scene.panels):
        return {}
    stills = preset_stills(state).items()
    return {"presets": [{"text/plain": name or "As it opens", **image_bundle(image)} for name, image in stills]}

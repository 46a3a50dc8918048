"""The Jupyter server extension: one hook that runs as a notebook is saved. server_config.json enables it."""

from typing import Any

from .stand_ins import keep_stand_ins


def _before_save(model: dict[str, Any], **kwargs: Any) -> None:
    if model.get("type") == "notebook" and model.get("content"):
        keep_stand_ins(model["content"])


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_save)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]

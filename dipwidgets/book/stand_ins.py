"""A live widget cannot be reopened from a file, so a notebook is saved with each one's still stand-in alone."""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
WIDGET_STATE = "application/vnd.jupyter.widget-state+json"


def keep_stand_ins(notebook: dict[str, Any]) -> None:
    """Drop our widgets from the outputs and from any saved state, in place. Other widgets are left alone."""
    ours: list[str] = []
    others: list[str] = []
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if view := output.get("data", {}).get(WIDGET_VIEW):
                if "dipwidgets" in output.get("metadata", {}):
                    del output["data"][WIDGET_VIEW]
                    ours.append(view["model_id"])
                else:
                    others.append(view["model_id"])
    metadata = notebook.get("metadata", {})
    state = metadata.get("widgets", {}).get(WIDGET_STATE, {}).get("state", {})
    ours += [key for key, model in state.items() if _is_ours(model.get("state", {}))]
    for key in _with_parts(ours, state) - _with_parts(others, state):
        del state[key]
    if ours and not state:
        metadata.pop("widgets", None)


def _is_ours(state: dict[str, Any]) -> bool:
    return "dip" in state.get("_dom_classes", []) or str(state.get("_anywidget_id")).startswith("dipwidgets.")


def _with_parts(roots: list[str], state: dict[str, Any]) -> set[str]:
    found: set[str] = set()
    waiting = list(roots)
    while waiting:
        key = waiting.pop()
        if key in state and key not in found:
            found.add(key)
            for value in state[key].get("state", {}).values():
                for item in value if isinstance(value, list) else [value]:
                    if isinstance(item, str) and item.startswith("IPY_MODEL_"):
                        waiting.append(item.removeprefix("IPY_MODEL_"))
    return found

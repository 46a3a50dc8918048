"""The releases, from the repository's history."""

import io
import os
import subprocess
import tarfile
from pathlib import Path

import pytest

RELEASES = ["518b3a9", "e05cb53"]


def unpack_release(folder, release, *paths):
    archive = subprocess.run(["git", "archive", release, *paths], cwd=Path(__file__).parents[1], capture_output=True)
    if archive.returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"This copy has no git history that holds {release}.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder

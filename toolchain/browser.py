"""Getting a Chromium for the browser tests and the benchmark."""

from __future__ import annotations

import os
import platform
import shutil

from toolchain.environment import TOOLS, BuildError, python, run

DOWNLOADS = TOOLS / "browsers"
_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def chromium_on_path() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


def install_chromium() -> None:
    if chromium_on_path():
        return
    # Debian's package comes first where it can, because it brings the libraries it needs.
    if shutil.which("apt-get") and os.geteuid() == 0 and _is_debian():
        run("apt-get", "update", "-qq")
        packages = ("--no-install-recommends", "chromium", "fonts-dejavu-core")
        run("apt-get", "install", "-y", "-qq", *packages, DEBIAN_FRONTEND="noninteractive")
        return
    try:
        download = ("install", "--only-shell", "chromium")
        python("-m", "playwright", *download, PLAYWRIGHT_BROWSERS_PATH=str(DOWNLOADS))
    except BuildError as error:
        raise BuildError(f"{error}\nInstall Chromium and put it on PATH.") from None


def _is_debian() -> bool:
    """Ubuntu's package of the same name is only a pointer to a snap."""
    return platform.freedesktop_os_release().get("ID") == "debian"

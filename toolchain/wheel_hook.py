"""Puts the built site into the wheel, so that `flurry --serve` needs no checkout and no network."""

from __future__ import annotations

import os
import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class SiteHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, self.root)
        from toolchain.environment import TOOLS
        from toolchain.runtime import BARE_WHEEL
        from toolchain.site import build_site

        if version != "editable" and BARE_WHEEL not in os.environ:
            site = TOOLS / "wheel-site"  # not dist/site, which may be being served
            build_site(site)
            build_data["force_include"][str(site)] = "flurry/site"

"""The disk image for macOS, from which the program is dragged into Applications."""

import platform
import subprocess
from pathlib import Path

from engine.files import SHOP_ENDING
from installer.bundle import NAME, project

IDENTIFIER = "app.shiftwright"
_SHOP = f"{IDENTIFIER}.shop"
PROPERTIES = {
    "LSApplicationCategoryType": "public.app-category.business",
    "CFBundleAllowMixedLocalizations": True,
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": f"{NAME} shop",
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_SHOP],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _SHOP,
            "UTTypeDescription": f"{NAME} shop",
            "UTTypeConformsTo": ["public.json"],
            "UTTypeTagSpecification": {"public.filename-extension": [SHOP_ENDING[1:]]},
        }
    ],
}
"""Additions to Info.plist, with which a double-clicked shop opens in the program."""


def package(frozen: Path, work: Path, out: Path) -> Path:
    volume = work / "volume"
    volume.mkdir()
    frozen.with_suffix(".app").rename(volume / f"{NAME}.app")
    (volume / "Applications").symlink_to("/Applications")
    image = out / f"{NAME}-{project('version')}-{platform.machine()}.dmg"
    options = "-volname", NAME, "-format", "UDZO", "-ov"
    subprocess.run(["hdiutil", "create", *options, "-srcfolder", volume, image], check=True)
    return image

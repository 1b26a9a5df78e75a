"""The installer for Windows, compiled from shiftwright.nsi."""

import os
import shutil
import subprocess
from pathlib import Path

from installer.bundle import HERE, NAME, project
from installer.bundle.icon import write_icon
from installer.steps import SetupError


def package(frozen: Path, work: Path, out: Path) -> Path:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if not compiler:
        raise SetupError("The installer is compiled with NSIS. Run: winget install NSIS.NSIS")
    setup = out / f"{NAME}-{project('version')}-setup.exe"
    values = {
        "VERSION": project("version"),
        "FROZEN": frozen,
        "ICON": write_icon(work / "setup.ico"),
        "SETUP": setup,
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    subprocess.run([compiler, "-V2", "-WX", *defines, HERE / "shiftwright.nsi"], check=True)
    return setup

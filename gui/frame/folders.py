"""Where the program keeps what is not a shop: settings, autosaves, backups and its log."""

from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

PROGRAM = "Shiftwright"


def user_settings() -> QSettings:
    path = platformdirs.user_config_path(PROGRAM, appauthor=False) / "settings.ini"
    return QSettings(str(path), QSettings.Format.IniFormat)


def autosave_folder() -> Path:
    return platformdirs.user_data_path(PROGRAM, appauthor=False) / "autosave"


def backups_folder() -> Path:
    return platformdirs.user_data_path(PROGRAM, appauthor=False) / "backups"


def log_file() -> Path:
    return platformdirs.user_log_path(PROGRAM, appauthor=False) / "errors.log"

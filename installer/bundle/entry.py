"""Where the frozen program starts."""

import os
import sys

from main import main

if __name__ == "__main__":
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:  # A window on Windows has neither.
            setattr(sys, stream, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
    if sys.argv[1:2] == ["--tour"]:
        from installer.bundle.tour import tour

        sys.exit(tour(sys.argv[2]))
    sys.exit(main())

"""Sets up whatever is missing, then runs Shiftwright. It needs only the standard library.

python installer/start.py                      the window
python installer/start.py COMMAND ...          a command, such as solve
python installer/start.py test [pytest args]   the tests
python installer/start.py bundle               this system's installer, in dist/
"""

import os
import subprocess
import sys

INSTALLER = os.path.dirname(os.path.abspath(__file__))
ROOT = os.path.dirname(INSTALLER)
OLDEST_PYTHON = (3, 11)
INTERRUPTED = 130


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Shiftwright needs Python 3.11 or newer. This is " + sys.version.split()[0] + ".")
    # Imported here, so that an older Python gets the message above.
    sys.path.insert(0, ROOT)
    from installer import environment, steps, system_libraries

    testing, bundling = arguments[:1] == ["test"], arguments[:1] == ["bundle"]
    try:
        if bundling:
            system_libraries.provide_for_bundle()
        elif testing or _opens_window(arguments):
            system_libraries.provide_for_qt(on_screen=not testing)
        python = environment.ready_python()
        if bundling:
            environment.install_pins(python, environment.BUNDLE_REQUIREMENTS)
    except steps.SetupError as error:
        sys.exit(str(error))
    if bundling:
        os.chdir(ROOT)
        return _hand_over([str(python), "-m", "installer.bundle", *arguments[1:]])
    if not testing:
        return _hand_over([str(python), os.path.join(ROOT, "main.py"), *arguments])
    if not any(os.path.exists(argument.partition("::")[0]) for argument in arguments[1:]):
        os.chdir(ROOT)
    return _hand_over([str(python), "-m", "pytest", *arguments[1:]])


def _opens_window(arguments: "list[str]") -> bool:
    return not arguments or (len(arguments) == 1 and os.path.exists(arguments[0]))


def _hand_over(command: "list[str]") -> int:
    """Windows cannot replace a process, so there this one waits, and leaves Ctrl+C to the child."""
    if os.name == "posix":
        os.execv(command[0], command)
    child = subprocess.Popen(command)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        print("\nSet-up was stopped. Run the same command to start it again.", file=sys.stderr)
        sys.exit(INTERRUPTED)

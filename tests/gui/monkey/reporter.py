"""The watchdog's second process, which outlives a run that hangs or dies, and tells the user."""

import sys
from pathlib import Path

ALL_IS_WELL = "The run has ended."


def report(said, record_path):
    """Return what to tell the user, given all that the watched process said before it went."""
    if said == ALL_IS_WELL:
        return ""
    text = f"\nThe run has hung, and is ended. Each thread's stack:\n{said}\n" if said else "\nThe run has died.\n"
    if record_path.exists():
        text += f"Its steps are in {record_path}. To take them again:\n"
        text += f'    python3 packaging/launch.py soak --replay "{record_path}"\n'
    return text


if __name__ == "__main__":
    try:
        sys.stderr.write(report(sys.stdin.read(), Path(sys.argv[1])))
    except KeyboardInterrupt:  # Ctrl+C reaches this process too
        sys.exit(1)

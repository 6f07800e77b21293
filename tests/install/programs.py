"""Where the built programs are, and how to run one."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WINDOW = os.path.abspath(os.environ.get("KURPLAN", ROOT / "build/src/ui/kurplan"))
CLI = os.path.abspath(os.environ.get("KURPLAN_CLI", ROOT / "build/src/cli/kurplan-cli"))


def run(*command, **more):
    english = os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=english, **more)

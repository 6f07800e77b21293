"""What is slow to make is kept in the user's cache folder."""

import hashlib
import os
import shutil
from pathlib import Path

HERE = Path(__file__).resolve().parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "kurplan" / "benchmark"


def folder(name, *sources):
    """A folder of the cache, emptied whenever the sources that fill it have changed."""
    files = sorted(path for pattern in sources for path in HERE.glob(pattern))
    stamp = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
    path = CACHE / name
    if not (path / stamp).exists():
        shutil.rmtree(path, ignore_errors=True)
        path.mkdir(parents=True)
        (path / stamp).touch()
    return path


def write_whole(path, text):
    """An interruption leaves no half of a file to be mistaken for the whole."""
    partial = path.with_name(f"{path.name}.{os.getpid()}")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)

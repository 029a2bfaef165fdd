"""The one way in which files are written: whole, or not at all.

The content goes to a draft beside the file, which takes the file's name once it is on the disk.
"""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path


@contextlib.contextmanager
def _draft(path: Path, content: bytes) -> Iterator[Path]:
    draft = path.with_name(f".umm-teach-{secrets.token_hex(8)}.draft")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    except OSError as problem:
        raise OSError(f"Cannot write {path}: {problem.strerror or problem}.") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def check_writable(path: Path) -> None:
    """Raise now the OSError that writing `path` would raise after the work is done."""
    with _draft(path, b""):
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))


def replace_file(path: Path, content: bytes) -> None:
    """Write `path`. If that fails, an earlier file of that name is as it was."""
    with _draft(path := path.resolve(), content) as draft:  # a link goes on pointing at it
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)


def write_new_file(path: Path, content: bytes) -> bool:
    """Write `path`, unless it holds something already. Say whether it was written."""
    if _is_taken(path):
        return False
    with _draft(path, content) as draft:
        try:
            os.link(draft, path)  # which, unlike a rename, replaces nothing
        except OSError:  # it is there but empty, or this disk has no links
            if _is_taken(path):
                return False
            draft.replace(path)
    return True


def _is_taken(path: Path) -> bool:
    """An empty file holds nobody's work. A copy that was killed could leave one."""
    return path.is_symlink() or (path.exists() and not (path.is_file() and not path.stat().st_size))

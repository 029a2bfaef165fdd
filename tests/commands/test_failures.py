"""A full disk, a closed stream or an interruption loses nothing, and gives no traceback."""

import errno
import os
import subprocess

import pytest

from tools.class_room import PROGRAM
from umm_teach import course, files
from umm_teach.cli import main


@pytest.fixture
def flips(tmp_path):
    (path := tmp_path / "flips.txt").write_text("HT" * 30)
    return str(path)


def fill_the_disk(patch, after):
    """Let `after` files through. A check that a place is writable counts as one."""
    writes, fsync = iter(range(after)), os.fsync

    def failing(descriptor):
        if next(writes, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        fsync(descriptor)

    patch.setattr(os, "fsync", failing)


def test_a_report_that_fails_keeps_the_old_one_and_the_verdict(flips, tmp_path, capsys):
    command = ["test", flips, "--report", str(report := tmp_path / "report.html")]
    assert main(command) == 0
    before, _ = report.read_bytes(), capsys.readouterr()
    with pytest.MonkeyPatch.context() as patch:
        fill_the_disk(patch, after=1)
        assert main([*command, "--tests", "umm"]) == 2
    out, err = capsys.readouterr()
    assert "very strong" in out
    assert "report.html: No space left" in err
    assert report.read_bytes() == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["flips.txt", "report.html"]
    assert main(command) == 0


def test_an_unwritable_place_is_found_before_the_file_is_read(tmp_path, capsys, monkeypatch):
    fill_the_disk(monkeypatch, after=0)
    assert main(["test", "missing.txt", "--report", str(tmp_path / "report.html")]) == 2
    assert "Cannot write" in capsys.readouterr().err


def test_an_export_that_stopped_half_way_can_be_run_again(tmp_path):
    with pytest.MonkeyPatch.context() as patch:
        fill_the_disk(patch, after=3)
        assert main(["export", str(tmp_path)]) == 2
    assert len(list(tmp_path.iterdir())) == 3
    assert main(["export", str(tmp_path)]) == 0
    assert len(list(tmp_path.iterdir())) == len(course.chapters())


def test_an_empty_chapter_is_repaired_and_one_with_anything_in_it_is_not(tmp_path):
    empty, own = (tmp_path / path.name for path in course.chapters()[:2])
    empty.touch()
    own.write_text("{")
    course.copy_missing_chapters(tmp_path)
    assert (empty.read_bytes(), own.read_text()) == (course.chapters()[0].read_bytes(), "{")


def test_a_replaced_file_keeps_its_mode_and_its_link(tmp_path):
    (real := tmp_path / "real").touch(mode=0o600)
    (link := tmp_path / "link").symlink_to(real)
    files.replace_file(link, b"new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


@pytest.mark.parametrize(
    ("redirection", "status", "out", "err"),
    [
        (">&-", 2, "", "umm-teach: Standard output is closed"),
        (">/dev/full", 2, "", "umm-teach: [Errno 28]"),
        ("2>&-", 0, "very strong", ""),
        ("2>/dev/full", 0, "very strong", ""),
        ("--column none 2>/dev/full", 2, "", ""),
    ],
)
def test_a_stream_that_cannot_be_written(flips, redirection, status, out, err):
    line = f'"$0" test "$1" {redirection}'
    done = subprocess.run(["sh", "-c", line, PROGRAM, flips], capture_output=True, text=True)
    assert done.returncode == status
    assert out in done.stdout
    assert done.stderr.startswith(err)
    assert len(done.stderr.splitlines()) == bool(err)


def test_ctrl_c_while_the_commands_load_is_quiet(monkeypatch):
    def interrupted(_name):
        raise ImportError("initialization failed") from KeyboardInterrupt()

    monkeypatch.setattr("importlib.import_module", interrupted)
    assert main(["--version"]) == 130


@pytest.mark.parametrize("command", ["lab", "present", "class"])
def test_a_port_that_cannot_be_is_refused(command, capsys):
    with pytest.raises(SystemExit, match="2"):
        main([command, "--port", "99999"])
    assert "is no port" in capsys.readouterr().err


@pytest.mark.parametrize("prefix", ["", "/jupyter", "/teaching/stats"])
@pytest.mark.parametrize(
    "page",
    [
        "/hub/",
        "/hub/home",
        "/hub/login?next=%2Fhub",
        "/hub/spawn/me",
        "/user/me/lab/tree/hub/a.ipynb",
    ],
)
def test_the_hub_link_is_the_same_from_any_page_of_the_hub(prefix, page, capsys):
    hub = f"https://hub.example.org{prefix}"
    assert main(["links", "https://example.org/course", "--hub", hub + page]) == 0
    assert f" {hub}/hub/user-redirect/git-pull?" in capsys.readouterr().out

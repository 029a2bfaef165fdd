import json

import pytest

from umm_teach import cli, course
from umm_teach.saving import PANEL_MARK, drop_live_views

NAMES = [path.name for path in course.chapters()]


def test_a_first_run_copies_everything_and_a_second_only_what_is_missing(tmp_path):
    folder = course.course_folder(tmp_path / "my course" / "é")
    assert course.copy_missing_chapters(folder) == course.Delivery(copied=NAMES)
    assert [(folder / n).read_bytes() for n in NAMES] == [p.read_bytes() for p in course.chapters()]
    (folder / NAMES[1]).unlink()
    assert course.copy_missing_chapters(folder) == course.Delivery(copied=[NAMES[1]])


@pytest.mark.parametrize("content", [b"my notes", b"[]", b'{"cells": []}', b"\xff\xfe"])
def test_a_changed_file_is_never_overwritten(tmp_path, content):
    mine = tmp_path / course.FIRST_CHAPTER
    mine.write_bytes(content)
    assert course.copy_missing_chapters(tmp_path).outdated == []
    assert mine.read_bytes() == content


@pytest.mark.parametrize("upgraded", [False, True])
def test_edits_are_kept_and_only_an_upgrade_is_announced(tmp_path, upgraded):
    course.copy_missing_chapters(tmp_path)
    mine = tmp_path / course.FIRST_CHAPTER
    notebook = course.read_notebook(mine)
    notebook["cells"][0]["source"] = "My own notes"
    if upgraded:
        notebook["metadata"][course.STAMP] = {"format": 1, "revision": "an older one"}
    mine.write_text(json.dumps(notebook))
    assert course.copy_missing_chapters(tmp_path).outdated == [mine.name] * upgraded
    assert course.read_notebook(mine) == notebook


def test_a_file_in_place_of_the_folder_gets_one_line(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert cli.main(["lab", str(tmp_path / "notes")]) == 2
    assert capsys.readouterr().err.endswith("is a file: name a folder for the course.\n")


def test_saving_leaves_a_students_own_widgets_alone():
    view = "application/vnd.jupyter.widget-view+json"
    ours = {"data": {view: {}, "image/png": ""}, "metadata": {PANEL_MARK: {}}}
    theirs = {"data": {view: {}}, "metadata": {}}
    drop_live_views({"cells": [{"outputs": [ours, theirs, {"text": "hi"}]}, {"source": ""}]})
    assert (list(ours["data"]), list(theirs["data"])) == (["image/png"], [view])

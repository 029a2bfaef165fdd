"""Copy any missing chapters into a folder, and open JupyterLab there."""

import argparse
from pathlib import Path

from ..course import FIRST_CHAPTER, copy_missing_chapters, course_folder
from ._serving import LOOPBACK, add_folder_argument, add_server_arguments


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_folder_argument(parser, "umm-course", "your course folder")
    add_server_arguments(parser, port=8888)


def run(options: argparse.Namespace) -> None:
    folder = course_folder(options.folder)
    _prepare(folder)

    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(  # type: ignore[no-untyped-call]
        [
            f"--ServerApp.root_dir={folder}",
            f"--ServerApp.ip={LOOPBACK}",
            f"--ServerApp.port={options.port}",
            f"--ServerApp.open_browser={not options.no_browser}",
            "--ServerApp.allow_root=True",  # as in a container, where root is the only user
            f"--LabApp.default_url=/lab/tree/{FIRST_CHAPTER}",
            f"--LabApp.app_settings_dir={Path(__file__).with_name('lab_settings')}",  # no news
            "--LabApp.extension_manager=readonly",
        ]
    )


def _prepare(folder: Path) -> None:
    delivery = copy_missing_chapters(folder)
    print(f"Your course is in {folder} (notebooks copied in: {len(delivery.copied)}).", flush=True)
    if delivery.outdated:
        print(
            "These have newer versions. Your copies are untouched; to get a new one beside yours,",
            "rename yours and run this command again.",
            *(f"  {name}" for name in delivery.outdated),
            sep="\n",
            flush=True,
        )

"""Print the Binder link, its badge and a hub link for a public copy of the repository."""

import argparse
import re
from pathlib import PurePosixPath
from urllib.parse import SplitResult, quote, unquote, urlencode, urlsplit

_CONTENTS = "notebooks/contents.ipynb"
_HUB_PAGES = "home|login|logout|admin|token|spawn|spawn-pending|api|user-redirect|user"
_HUB_PAGE = re.compile(rf"(/hub(/({_HUB_PAGES})(/.*)?)?|/user(-redirect)?/.+)$")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("repository", metavar="URL", help="the repository's https:// address")
    parser.add_argument("--branch", default="main", help="its branch (default: main)")
    parser.add_argument("--hub", metavar="URL", help="a JupyterHub that has nbgitpuller")
    parser.add_argument(
        "--binder",
        metavar="URL",
        default="https://mybinder.org",
        help="a BinderHub (default: %(default)s)",
    )


def run(options: argparse.Namespace) -> None:
    repository = _address("URL", options.repository)
    binder = _address("--binder", options.binder).geturl()
    hub = options.hub and _hub_root(_address("--hub", options.hub))
    launch = f"{binder}/v2/{_binder_spec(repository, options.branch)}?" + urlencode(
        {"urlpath": f"lab/tree/{_CONTENTS}"}
    )
    print(f"Binder link:  {launch}")
    print(f"Badge:        [![Launch on Binder]({binder}/badge_logo.svg)]({launch})")
    if hub:
        folder = PurePosixPath(unquote(repository.path)).name.removesuffix(".git")
        pull = {
            "repo": repository.geturl(),
            "branch": options.branch,
            "targetpath": folder,  # or nbgitpuller would keep a ".git" in the folder's name
            "urlpath": f"lab/tree/{quote(folder)}/{_CONTENTS}",
        }
        print(f"Hub link:     {hub}/hub/user-redirect/git-pull?{urlencode(pull)}")


def _address(name: str, text: str) -> SplitResult:
    address = urlsplit(text.strip().rstrip("/"))
    if "@" in address.netloc:
        raise ValueError(f"{name} holds a login, which the link would publish: leave it out.")
    if address.scheme not in ("http", "https") or not address.netloc:
        raise ValueError(f"{name} {text!r} is not a web address: give one that starts https://.")
    return address._replace(query="", fragment="")


def _hub_root(address: SplitResult) -> str:
    """The hub's address, with any prefix, from that of any of its pages."""
    return address._replace(path=_HUB_PAGE.sub("", address.path)).geturl()


def _binder_spec(repository: SplitResult, branch: str) -> str:
    """The part of a launch link that names the provider, the repository and the branch."""
    path = repository.path.strip("/").removesuffix(".git")
    on_github = repository.hostname in ("github.com", "www.github.com")
    if not path or "/-/" in path or (on_github and path.count("/") != 1):
        raise ValueError(
            f"{repository.geturl()} is not a repository's own address: "
            "give the one that git clone takes, and name a branch with --branch."
        )
    if on_github:
        place = f"gh/{quote(path)}"
    elif repository.hostname == "gitlab.com":
        place = f"gl/{quote(path, safe='')}"
    else:
        place = f"git/{quote(repository.geturl(), safe='')}"
    return f"{place}/{quote(branch, safe='')}"

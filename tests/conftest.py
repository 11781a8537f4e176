import gc
import os
import shutil
import subprocess

import pytest


def pytest_collection_finish():
    """Or an eighth of the time goes on searching the imported libraries for garbage."""
    gc.freeze()


def need(found, install):
    """Skip for want of a program, except in CI, where nothing may be skipped."""
    if not found:
        message = f"Not found. To install it: {install}"
        pytest.fail(message) if os.environ.get("CI") == "true" else pytest.skip(message)


@pytest.fixture
def pdflatex(tmp_path):
    """Compiles a document and returns the path of its PDF."""
    packages = "texlive-latex-base texlive-latex-recommended texlive-pictures"
    need(shutil.which("pdflatex"), f"sudo apt-get install {packages}")

    def compiled(source):
        (tmp_path / "main.tex").write_text(source)
        command = [
            "pdflatex",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "main.tex",
        ]
        done = subprocess.run(
            command, cwd=tmp_path, capture_output=True, text=True, errors="replace", check=False
        )
        assert done.returncode == 0, done.stdout[-1500:]
        return tmp_path / "main.pdf"

    return compiled

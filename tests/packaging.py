"""Install from a wheel and from a git URL, outside the checkout, and use each install in Chromium.

CI runs this as `python -m tests.packaging`. It needs the package index, so `make test` does not.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from tests import driving


def run(*command, folder):
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def use(programs, folder, browser):
    command = programs / "balanced-product"
    location = run(
        programs / "python", "-c", "import explorer; print(explorer.__file__)", folder=folder
    )
    assert Path(location.strip()).is_relative_to(folder)
    assert run(command, "params", "lps", "p=3", "q=5", folder=folder).startswith("[[360, 26, 5]]")
    run(command, "figure", "cycle", "l=5", "m=4", "-o", "page.html", folder=folder)
    run(command, "deck", driving.ROOT / "docs" / "talk.toml", "-o", "talk.html", folder=folder)
    words = [command, "simulate", "cycle", "l=5", "m=4", "--rates=0.1"]
    assert "[decoders]" in subprocess.run(words, capture_output=True, text=True, check=False).stderr
    with driving.serving(folder / "log", command=[command, "serve"], folder=folder) as (address, _):
        tab = driving.Tab(browser, address).open()
        tab.click_qubit(1, 1)
        expect(tab.find(".stepper")).to_contain_text("acts on qubits 1, 5, 21 and 22")
        tab.press("Tour")
        expect(tab.find(".lesson")).to_contain_text("Start from the toric code")
        assert tab.complaints == []
        tab.context.close()


def main():
    with tempfile.TemporaryDirectory() as name, driving.chromium() as browser:
        folder = Path(name).resolve()
        programs = folder / "environment" / "bin"
        pip = (programs / "python", "-m", "pip", "--quiet")
        run(sys.executable, "-m", "venv", programs.parent, folder=folder)
        run(*pip, "wheel", "--no-deps", driving.ROOT, folder=folder)
        for source in (*folder.glob("*.whl"), f"git+{driving.ROOT.resolve().as_uri()}"):
            run(*pip, "install", source, folder=folder)
            use(programs, folder, browser)
            run(*pip, "uninstall", "--yes", "balanced-product-explorer", folder=folder)
            print(f"The install from {Path(source).name} works.")


if __name__ == "__main__":
    main()

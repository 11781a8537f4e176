"""The joining of JavaScript modules into one script."""

import pytest

from explorer import assets

MODULES = {
    "log.js": "/** The order in which modules ran. */\nexport const log = [];\n",
    "parts/first.js": """import { log } from "../log.js";
const name = "first";
log.push(name);
export function nameOf() {
  return name;
}
""",
    "parts/second.js": """import { log } from "../log.js";
import {
  nameOf as firstName,
} from "./first.js";
const name = "second";
log.push(name);
export class Names {
  /** Both of them. */
  both = [firstName(), name];
}
""",
    "main.js": """import { log } from "./log.js";
import { nameOf } from "./parts/first.js";
import { Names } from "./parts/second.js";
export async function report() {
  return [log, nameOf(), new Names().both, typeof firstName];
}
""",
}


def write(folder, modules):
    for path, source in modules.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(source)


def test_joined_modules_run_once_each_in_order_and_in_their_own_scopes(browser, tmp_path):
    write(tmp_path, MODULES)
    page = browser.new_page()
    run = """async source => {
      const module = await import("data:text/javascript," + encodeURIComponent(source));
      return module.report();
    }"""
    report = page.evaluate(run, assets.script("main.js", tmp_path))
    page.close()
    assert report == [["first", "second"], "first", ["first", "second"], "undefined"]


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('import * as all from "./other.js";', r"main.js has `import \* as all"),
        ('import { html } from "lit";', "main.js has `import { html }"),
        ("export let count = 0;", "main.js has `export let count"),
        ("export default 1;", "main.js has `export default"),
        ('import { one } from "./other.js";', "circle: main.js → other.js → main.js"),
    ],
)
def test_what_could_not_be_joined_faithfully_is_refused(tmp_path, source, complaint):
    write(tmp_path, {"main.js": source, "other.js": 'import { two } from "./main.js";'})
    with pytest.raises(ValueError, match=complaint):
        assets.script("main.js", tmp_path)


def test_every_script_is_used():
    entries = ("page/main.js", "exported/standalone.js", "exported/handout.js")
    joined = "".join(assets.script(entry) for entry in entries)
    paths = [path.relative_to(assets.SCRIPTS).as_posix() for path in assets.SCRIPTS.rglob("*.js")]
    assert paths
    assert [path for path in paths if f'modules["{path}"] =' not in joined] == []

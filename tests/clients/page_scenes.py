"""page_scenes.py SCENE PAGE [ARGUMENT]: one use of the page, against the command on the PATH."""

import re
import shlex
import subprocess
import sys
import time
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path.append(str(TESTS / "support"))
Page = __import__("chromium").Page
ENGLISH = re.compile(r"\b(the|is|give|line|column|with|has|not|of|and|or|to)\b")


def command(path, words):
    with open(path, "rb") as file:
        return subprocess.run(["sgb", "transform", *words], stdin=file, capture_output=True)


def runs_of(path):
    """The options of each step of the answer beside the file, as tables_test.cpp reads it."""
    answer, options = path.with_suffix(".answer"), {}
    default = "run --from sad69/utm23s" if path.name == "utm-23s.csv" else "run"
    for line in (answer.read_text("utf-8", "replace") if answer.exists() else default).split("\n"):
        verb, _, rest = line.partition(" ")
        if verb in ("run", "then"):
            options = options if verb == "then" else {"from": "sad69", "to": "sirgas2000"}
            for option in re.split(r"(?:^| )--", " ".join(shlex.split(rest)))[1:]:
                name, _, value = option.partition(" ")
                options = {**options, name: value or True}
            yield options


def choose(page, options):
    """Returns whether the page has all those settings."""
    page.evaluate("""document.querySelectorAll('#more [name]').forEach(control => {
        control[control.type === 'checkbox' ? 'checked' : 'value'] = '';})""")
    settings = {"output-format": "same", **options}
    for end in "from", "to":
        settings[end], slash, form = options[end].partition("/")
        form = re.sub(r"mc(\d+)", lambda mc: f"utm{(183 - int(mc[1])) // 6}s", form)
        settings[f"{end}-form"] = slash + form
    settings["from"] = options.get("datum", settings["from"])
    return all([page.set(name, value) for name, value in settings.items()])


def compare(page, path, options, is_english):
    words = [f"--{name}" + ("" if value is True else f"={value}")
             for name, value in options.items()]
    wanted, verdict = command(path, words), page.convert()
    last = wanted.stderr.decode("utf-8", "replace").splitlines()[-1]
    place = re.search(r"error: standard input: (line \d+(, column \d+)?)", last)
    if "error: " not in last:
        assert page.saved() == wanted.stdout, verdict
        assert re.findall(r"\d+", verdict) == re.findall(r"\d+", last)
        assert wanted.stderr.count(b"warning: ") == len(
            re.findall("Warning: |Aviso: ", page.text("#warnings")))
    else:
        assert page.evaluate("document.querySelector('#done').hidden"), verdict
        in_portuguese = place and place[1].replace("line", "linha").replace("column", "coluna")
        assert not place or (place[1] if is_english else in_portuguese) in verdict, verdict
    said = re.sub(r"'.*?'|\(.*?\)", "", page.text("#result"))
    assert not re.search(r"--[a-z]|`|/utm|undefined", said), said
    assert is_english or not ENGLISH.search(said), said


def every_file(page):
    paths = [path for folder in ("tables", "inputs") for path in sorted((TESTS / folder).iterdir())
             if path.is_file() and path.suffix != ".answer"]
    for is_english in False, True:
        for path in paths:
            page.drop(path)
            for options in runs_of(path):
                has_settings = choose(page, options)
                print("compared" if has_settings else "lacks", path.name, options, flush=True)
                if has_settings:
                    compare(page, path, options, is_english)
        if not is_english:
            page.set("sigma", False)
            page.speak_english()


def every_system(page, grids):
    names = page.evaluate("[...document.querySelector('[name=to]').options].map(o => o.value)")
    print(*names)
    Path("point").write_text("-21.5 -41.0 700\n")
    Path("brasilia").write_text("-15.8 -47.9 700\n")
    page.drop("point")
    choose(page, {"from": "sad69-96", "to": "sirgas2000"})
    assert "SAD96_003.GSB" in page.convert()
    page.drop(*Path(grids).iterdir())
    assert "convertidas: 1" in page.verdict()
    for name in names:
        path = "brasilia" if name == "chua" else "point"
        options = {"from": name, "to": "sirgas2000/utm24s", "sigma": True}
        options.update({"epoch": "2015.5"} if name.startswith("itrf") else {})
        page.drop(path)
        assert choose(page, options) and "convertidas: 1" in page.convert(), name
        words = [f"--{key}={value}" for key, value in options.items() if key != "sigma"]
        assert page.saved() == command(path, words + ["--sigma", f"--grids={grids}"]).stdout, name


def built_in_grid(page):
    page.set("text", "-20 -47")
    page.set("from", "sad69-classic")
    page.convert()
    print(page.saved().decode(), page.text("footer"))


def by_keyboard(page):
    """On a phone's width: type, be refused, take the advice, and copy."""
    def tab_to(selector):
        for _ in range(40):
            if page.evaluate(f"document.activeElement.matches({selector!r})"):
                return
            page.press("Tab")
        raise AssertionError(selector)

    page.resize(360, 700)
    tab_to("#text")
    page.call("Input.insertText", text="nome\tlat\tlon\n<img src=x>\t20,0\t47,0\n")
    tab_to("[name=from]")
    for letter in "SAD":
        page.press(letter, letter)
    tab_to("#convert")
    page.press("Enter", "\r")
    print(page.verdict())
    tab_to("#verdict button")
    page.press("Enter", "\r")
    page.wait("!document.querySelector('#done').hidden")
    page.call("Browser.grantPermissions",
              permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
    tab_to("#copy")
    page.press("Enter", "\r")
    page.wait("document.querySelector('#copied').textContent")
    print(page.evaluate("navigator.clipboard.readText()"), page.text("#result"))
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert "sul e oeste ✕" in page.text("#warnings")
    page.set("text", "lat;lon\n2,82;-60,67\n")
    page.convert()
    assert b"\n2,8" in page.saved(), "advice outlived its table"
    assert page.evaluate("Math.abs(verdict.getBoundingClientRect().top) < 30")
    page.set("to", "wgs84")
    assert page.evaluate("document.querySelector('#done').hidden"), "a stale result"


def questions_and_limits(page):
    for how, when in ("2", "nswc9z2"), ("3", "none"):
        page.set("how", how)
        page.set("when", when)
        print(page.evaluate("document.querySelector('[name=from]').value"), page.text("#about"))
    with open("large.csv", "wb") as file:
        file.truncate(200_000_001)
    Path("other.gsb").write_text("x")
    for path in TESTS.parent / "data/examples/pocos.xlsx", "large.csv", "other.gsb":
        page.drop(path)
        print(page.verdict())
    Path("<b>poços.csv").write_text("id;lat;lon\nA;-20;-47\nB;<b>--swap-axes</b>;-47\nC;40;-47\n")
    page.drop("<b>poços.csv")
    page.set("from", "sad69")
    print(page.convert(), page.evaluate("document.querySelectorAll('b').length"))
    print(page.evaluate("document.querySelector('#points').innerHTML"))
    page.click("#verdict button")
    page.wait("!document.querySelector('#done').hidden")
    print(page.saved("#save-rejects").decode())
    page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=f"{Path.cwd()}/saved")
    page.evaluate("window.reallySaves = true")
    page.click("#save")
    deadline = time.monotonic() + 30
    while not list(Path().glob("saved/*sirgas2000.csv")) and time.monotonic() < deadline:
        time.sleep(0.05)


def screenshot(page, path):
    """Makes docs/page.png."""
    page.set("text", "poço\tE\tN\n1-RJS-19\t333.000,00\t7.395.000,00\n"
             "1-SP-204\t412.118,35\t7.561.902,10\n3-MG-77\t608.450,12\t7.797.311,64\n")
    choose(page, {"from": "sad69/utm23s", "to": "sirgas2000/utm23s"})
    page.convert()
    page.evaluate("scrollTo(0, 0)")
    page.screenshot(path)


with Page(sys.argv[2]) as opened:
    globals()[sys.argv[1]](opened, *sys.argv[3:])

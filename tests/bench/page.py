"""page.py PAGE: times the page beside `sgb transform` on one core, and checks that they agree."""

import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent / "support"))
Page = __import__("chromium").Page
ROWS, ROUNDS = 1_000_000, 7
# From the click to the verdict, and the longest that the page was busy meanwhile.
TIMED = """new Promise(done => {
    const start = performance.now();
    let last = start, longest = 0;
    document.querySelector('#convert').click();
    const timer = setInterval(() => {
        longest = Math.max(longest, performance.now() - last);
        last = performance.now();
        if (!document.querySelector('#verdict').textContent) return;
        clearInterval(timer);
        done([last - start, longest]);
    }, 4);
})"""


def check_agreement(page):
    """The two kernels may round a last digit differently."""
    folder = Path(tempfile.mkdtemp(dir="."))
    page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder.resolve()))
    page.evaluate("window.reallySaves = true")
    page.click("#save")
    while not list(folder.glob("*.csv")):
        time.sleep(0.1)
    files = next(folder.glob("*.csv")), Path("result.csv")
    ours, theirs = (re.findall(r"\d+", path.read_text().replace(".", "")) for path in files)
    assert len(ours) == len(theirs) > 2 * ROWS
    assert all(a == b or abs(int(a) - int(b)) == 1 for a, b in zip(ours, theirs))


def measure(page, title, source, target, row):
    Path("rows.csv").write_text("".join(row(i) for i in range(ROWS)))
    page.drop("rows.csv")
    for end, name in ("from", source), ("to", target):
        system, slash, form = name.partition("/")
        page.set(end, system)
        page.set(f"{end}-form", slash + form)
    ours, theirs, pauses = [], [], []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        with open("result.csv", "wb") as result:
            subprocess.run(["sgb", "transform", "--threads=1", "--from", source, "--to", target,
                            "rows.csv"], stdout=result, stderr=subprocess.DEVNULL, check=True)
        theirs.append(1000 * (time.perf_counter() - start))
        total, pause = page.evaluate(TIMED)
        ours.append(total)
        pauses.append(pause)
    check_agreement(page)
    print(f"| {title} | {min(ours):.0f} ms | {min(theirs):.0f} ms | {min(ours) / min(theirs):.1f} "
          f"| {max(pauses):.0f} ms |")


random.seed(1)
between = random.uniform
print("| 1 million rows | Page | Command | Times as long | Longest pause |")
print("| --- | --- | --- | --- | --- |")
with Page(sys.argv[1]) as opened:
    measure(opened, "degrees and a height", "nswc9z2", "sad69", lambda _: (
        f"{between(-25, -5):.9f},{between(-54, -42):.9f},{between(0, 900):.4f}\n"))
    measure(opened, "ids and UTM, to UTM", "sad69/utm23s", "sirgas2000/utm23s", lambda i: (
        f"P{i};{between(2e5, 8e5):.3f};{between(7.5e6, 9.6e6):.3f}\n"))

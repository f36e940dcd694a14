import base64
import html
import re
from xml.etree import ElementTree

from rambo.recording.batch_folder import run_command
from rambo.viewer.reports.batch_report import write_batch_report
from tests.trials import saved, trial

NAME = "<script>$x^$ & 'y'</script>"


def test_the_page_stands_alone_and_names_stay_text(tmp_path):
    trials = [
        trial(f"{NAME}{k}", k > 0, {"noise": noise, "agent": agent}, {"spin": [k, 0, 1], "look": f"<{k % 2}$^$>"})
        for k in range(4)
        for noise in (0, 8)
        for agent in ("_a", NAME)
    ]
    saved(tmp_path, trials, study=NAME)
    page = write_batch_report(tmp_path).read_text()
    assert "<script" not in page
    assert not re.search(r'(src|href)="(?!data:)', page)
    for text in ("12 of 16 trials", "75.0 %", "30.1 to 95.4", NAME, run_command(tmp_path.resolve(), trials[0].name)):
        assert text in html.unescape(page)
    charts = [ElementTree.fromstring(base64.b64decode(data)) for data in re.findall(r'base64,([^"]+)', page)]
    words = {text.strip() for chart in charts for text in chart.itertext()}
    assert {"noise", "agent", "agent=_a", "spin, magnitude", "<1$^$>", "Finish time, s"} <= words


def test_an_unfinished_batch_says_so(tmp_path):
    saved(tmp_path / "none", [], planned=5)
    saved(tmp_path / "one", [trial("a", False, outcome="error", cause="error", within_reach=None)], planned=5)
    assert "No trial has finished" in write_batch_report(tmp_path / "none").read_text()
    assert "unfinished: 1 of 5" in write_batch_report(tmp_path / "one").read_text()

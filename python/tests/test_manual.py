import re
import shutil

import pytest
from conftest import ROOT


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("page", ["docs/python.md"])
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples", ignore=shutil.ignore_patterns("CSharp"))
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"(?s)```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"))
    assert examples
    for example in examples:
        if "recording.edf" in example:
            recording = ROOT.parent / "shared/data/eeg/eeglab_32ch.edf"
            if not recording.exists():
                pytest.skip("../shared/data is absent.")
            pytest.importorskip("mne")
            shutil.copy(recording, "recording.edf")
        exec(example, {})

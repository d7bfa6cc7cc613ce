import numpy as np
import pytest
from conftest import ROOT, mixture, worst_match
from numpy.testing import assert_allclose, assert_array_equal

from wavelet_ica import WaveletICA, fit_mne

mne = pytest.importorskip("mne")
mne.set_log_level("error")
pytestmark = pytest.mark.filterwarnings("ignore::wavelet_ica.SeparationWarning")

NAMES = ["Fp1", "Fp2", "C3", "C4", "O1", "O2"]


def recording(x, types="eeg", names=None):
    info = mne.create_info(names or x.shape[1], 100, types)
    with info._unlock():
        info["highpass"] = 1.0
    return mne.io.RawArray(x.T.copy(), info, first_samp=250)


@pytest.fixture
def blinking():
    """Six electrodes, an EOG channel and a trigger; and the electrodes without their blinks."""
    _, sources, mixing = mixture(6, 6000)
    sources[:, 0] = np.convolve(np.arange(6000) % 370 == 100, 8 * np.hanning(30), "same")
    sources[:, 0] -= sources[:, 0].mean()
    x = 1e-5 * np.column_stack([sources @ mixing.T, sources[:, 0] + 0.1 * sources[::-1, 1], np.zeros(6000)])
    raw = recording(x, ["eeg"] * 6 + ["eog", "stim"], [*NAMES, "EOG", "STI"]).set_montage("standard_1020")
    return raw, 1e-5 * mixing[:, 1:] @ sources[:, 1:].T


@pytest.fixture
def given(monkeypatch):
    """What each fit is given."""
    calls, fit = [], WaveletICA.fit

    def watched(self, x, **more):
        calls.append((x.copy(), more["segment_starts"]))
        return fit(self, x, **more)

    monkeypatch.setattr(WaveletICA, "fit", watched)
    return calls


def test_mne_finds_removes_saves_and_plots(blinking, tmp_path):
    raw, clean = blinking
    before = raw.get_data()
    ica = fit_mne(raw)
    assert_array_equal(raw.get_data(), before)
    assert type(ica) is mne.preprocessing.ICA and ica.ch_names == NAMES and "wavelet" in repr(ica)

    ica.exclude = ica.find_bads_eog(raw, measure="correlation", threshold=0.8)[0]
    assert len(ica.exclude) == 1
    ica.save(tmp_path / "blinks-ica.fif")
    for each in (ica, mne.preprocessing.read_ica(tmp_path / "blinks-ica.fif")):
        assert np.std(each.apply(raw.copy()).get_data("eeg") - clean) < 0.02 * clean.std()

    pytest.importorskip("matplotlib").use("agg")
    assert len(np.ravel(ica.plot_components(show=False))[0].axes) == 6
    assert ica.plot_properties(raw, picks=[0], show=False) and ica.plot_overlay(raw, show=False)
    assert ica.plot_sources(raw, show=False)


@pytest.mark.parametrize("count", [None, 4, 0.9])
@pytest.mark.parametrize("reference", ["none", "average", "projector"])
def test_holds_the_engines_model_exactly(count, reference):
    raw = recording(1e-5 * mixture(6)[0])
    if reference != "none":
        raw.set_eeg_reference(projection=reference == "projector").apply_proj()
    x = raw.get_data().T
    ica, model = fit_mne(raw, count), WaveletICA(count).fit(x)
    assert_allclose(ica.get_sources(raw).get_data().T, model.transform(x), atol=1e-2 if "j" in reference else 1e-8)
    assert_allclose(ica.apply(raw.copy()).get_data().T, x, atol=1e-15)
    assert_allclose(ica.apply(raw.copy(), exclude=[1]).get_data().T, model.remove(x, 1), atol=1e-7)


def test_a_projector_is_applied_to_the_picked_channels_as_mne_will():
    raw = recording(1e-5 * mixture(6)[0]).set_eeg_reference(projection=True).apply_proj()
    sources = fit_mne(raw, picks=[0, 1, 2, 3]).get_sources(raw).get_data()
    assert_allclose(sources.std(axis=1), np.ones(3), atol=1e-3)


def test_types_of_sensor_count_equally():
    x, sources, _ = mixture(4)
    tesla = 1e-13 * sources[:, :2] @ [[1, 2, 3], [3, 1, 2]]
    volts = 1e-5 * sources[:, 2:] @ [[1, 2, 3], [3, 1, 2]]
    noise = 1 + 0.01 * np.random.default_rng(1).normal(size=(len(x), 6))
    raw = recording(np.hstack([tesla, volts]) * noise, ["mag"] * 3 + ["eeg"] * 3)
    assert worst_match(fit_mne(raw, 4).get_sources(raw).get_data().T, sources) > 0.99


def test_a_nearly_flat_channel_does_not_spoil_a_reduction():
    x = mixture(6)[0] * [1, 1, 1, 1, 1, 1e-5]
    raw = recording(x)
    sources = fit_mne(raw, 3).get_sources(raw).get_data()
    assert_allclose(sources.std(axis=1), 1, atol=1e-3)
    assert_allclose(sources.mean(axis=1), 0, atol=1e-8)


@pytest.mark.parametrize("picks, names", [
    (None, ["Fp1", "Fp2", "C4", "O1", "O2"]),
    (["eeg", "eog"], ["Fp1", "Fp2", "C4", "O1", "O2", "EOG"]),
    (["O1", "C3", "Fp1"], ["Fp1", "C3", "O1"]),
    (np.array([1, 2]), ["Fp2", "C3"]),
    (slice(2), ["Fp1", "Fp2"]),
])
def test_picks_and_bad_channels_are_as_in_mne(blinking, picks, names):
    raw = blinking[0]
    raw.info["bads"] = ["C3"]
    ica = fit_mne(raw, picks=picks)
    assert ica.ch_names == names
    assert raw.info["bads"] == ["C3"]
    raw.info["bads"] = [] if "C3" in names else ["C3"]
    assert_allclose(ica.apply(raw.copy()).get_data(), raw.get_data(), atol=1e-15)


@pytest.mark.parametrize("date", [None, 0])
def test_bad_spans_stay_out_and_end_segments(x, given, date):
    raw = recording(x).set_meas_date(date)
    notes = ["BAD_start", "bad move", "blink", "EDGE boundary", "BAD_end"]
    raw.set_annotations(mne.Annotations([0, 10, 15, 20, 29], [1, 2, 1, 0, 1], notes))
    assert fit_mne(raw).n_samples_ == 2600
    assert_array_equal(given[0][0].T, raw.get_data(reject_by_annotation="omit"))
    assert given[0][1] == [900, 1700]
    assert fit_mne(raw, reject_by_annotation=False).n_samples_ == 3000
    assert given[1][1] == [2000]


@pytest.mark.parametrize("preload", [True, False])
def test_each_epoch_is_a_segment(given, preload):
    x, sources, _ = mixture()
    raw = recording(x)
    epochs = mne.make_fixed_length_epochs(raw, 5, preload=preload)
    ica = fit_mne(epochs)
    assert ica.current_fit == "epochs" and given[0][1] == [500, 1000, 1500, 2000, 2500]
    assert worst_match(np.hstack(ica.get_sources(epochs).get_data()).T, sources) > 0.995
    assert_array_equal(epochs.get_data()[0].T, x[:500])


def test_takes_the_parameters_of_the_transformer_and_mnes_default_limit(x):
    ica = fit_mne(recording(x), max_iter="auto", measure_stability=True)
    assert ica.diagnostics_.stability.shape == (3,)


def test_says_what_is_wrong(x):
    with pytest.raises(TypeError, match="WaveletICA"):
        fit_mne(x)
    with pytest.raises(TypeError, match="no decim, reject. To leave data out"):
        fit_mne(recording(x), reject={"eeg": 1e-4}, decim=3)
    with pytest.raises(ValueError, match="two or more"):
        fit_mne(recording(x), picks=[0])
    with pytest.raises(ValueError, match="annotated BAD"):
        fit_mne(recording(x).set_annotations(mne.Annotations(0, 30, "BAD")))
    with pytest.raises(ValueError, match="trigger"):
        fit_mne(recording(x, ["eeg", "eeg", "stim"]), picks="all")
    with pytest.warns(RuntimeWarning, match="baseline"):
        fit_mne(mne.make_fixed_length_epochs(recording(x), 5, preload=True).apply_baseline((0, 1)))
    with pytest.warns(RuntimeWarning, match="high-pass"):
        fit_mne(mne.io.RawArray(x.T, mne.create_info(3, 100, "eeg")))


def test_finds_the_blinks_of_a_real_recording():
    path = ROOT.parent / "shared/data/eeg/eeglab_32ch.edf"
    if not path.exists():
        pytest.skip("../shared/data is absent.")
    raw = mne.io.read_raw_edf(path, preload=True, eog=["EOG1", "EOG2"]).filter(1, None)
    ica = fit_mne(raw)
    cleaned = ica.apply(raw.copy(), exclude=ica.find_bads_eog(raw)[0])
    assert abs(cleaned.get_data("FPz")).max() < 0.5 * abs(raw.get_data("FPz")).max()

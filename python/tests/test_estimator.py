import json
import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, mixture, worst_match
from numpy.testing import assert_allclose, assert_array_equal
from scipy.signal import lfilter
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

from wavelet_ica import SeparationWarning, WaveletICA


@pytest.mark.filterwarnings("ignore")
@parametrize_with_checks([WaveletICA()])
def test_scikit_learns_checks(estimator, check):
    check(estimator)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", ["auto", "rows", "bands", "pairwise", "joint"])
def test_finds_the_sources(method):
    x, sources, _ = mixture()
    ica = WaveletICA(method=method)
    found = ica.fit_transform(x)
    assert worst_match(found, sources) > (0.97 if method in ("pairwise", "joint") else 0.995)
    assert_allclose(found.std(axis=0), 1, atol=1e-3)
    assert_allclose(ica.mean_, x.mean(axis=0))
    assert_allclose(ica.inverse_transform(found), x, atol=1e-10)
    assert ica.converged_ and ica.n_iter_ > 0
    assert ica.diagnostics_.rank == 3 and ica.diagnostics_.standard_errors.shape == (3,)


def rhythms():
    """Rows of mixed Gaussian sources that differ only in their spectra, and the sources."""
    random = np.random.default_rng(0)
    sources = np.column_stack([lfilter([1], [1, -pole], random.normal(size=10_000)) for pole in (-0.6, 0.2, 0.9)])
    return sources @ random.normal(size=(3, 3)), sources


def test_tells_gaussian_sources_apart_by_their_spectra_unless_held_to_the_rows():
    x, sources = rhythms()
    ica = WaveletICA().fit(x)
    assert worst_match(ica.transform(x), sources) > 0.995
    assert ica.diagnostics_.evidence == "rowsAndBands" and ica.diagnostics_.reliable.all()
    with pytest.warns(SeparationWarning, match="cannot be told apart"):
        rows = WaveletICA(method="rows").fit(x)
    assert rows.diagnostics_.evidence == "rows" and not rows.diagnostics_.reliable.any()


def test_stability_is_measured_on_request_and_changes_no_component(x):
    plain, measured = WaveletICA().fit(x), WaveletICA(measure_stability=True).fit(x)
    assert plain.diagnostics_.stability is None
    assert measured.diagnostics_.stability.min() > 0.95 and measured.diagnostics_.reliable.all()
    assert_array_equal(measured.components_, plain.components_)


def test_remove_keeps_what_is_not_modelled():
    x = mixture(5)[0]
    ica = WaveletICA(3).fit(x)
    assert_array_equal(ica.remove(x, []), x)
    assert_allclose(x - ica.remove(x, [1, 1]), np.outer(ica.transform(x)[:, 1], ica.mixing_[:, 1]), atol=1e-12)
    for wrong in (3, [-1], [True, False, False], [0.5]):
        with pytest.raises(ValueError, match="from 0 to 2"):
            ica.remove(x, wrong)


def test_counts_components_by_rank_or_by_share(x):
    assert WaveletICA().fit(x - x.mean(axis=1, keepdims=True)).components_.shape == (2, 3)
    assert WaveletICA(0.99).fit(x * [1, 1, 0.01]).n_components_ == 2
    assert WaveletICA(np.int64(1)).fit(x).n_components_ == 1


def unaligned(x):
    return np.frombuffer(b"\0" + x.tobytes(), dtype=x.dtype, offset=1).reshape(x.shape)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("arrange", [
    np.asarray, np.asfortranarray, pd.DataFrame, np.ndarray.tolist, unaligned,
    lambda x: np.repeat(x, 2, axis=1)[:, ::2],
    lambda x: x[::-1].copy()[::-1],
    lambda x: x.astype(x.dtype.newbyteorder()),
])
def test_the_layout_in_memory_changes_nothing(x, dtype, arrange):
    x = x.astype(dtype)
    assert_array_equal(WaveletICA().fit(arrange(x)).components_, WaveletICA().fit(x.astype(float)).components_)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("arrange", [np.ascontiguousarray, np.asfortranarray, pd.DataFrame])
def test_a_fit_makes_no_copy(dtype, arrange):
    x = mixture(4, 100_000)[0].astype(dtype)
    given = arrange(x.copy())
    tracemalloc.start()
    try:
        WaveletICA().fit(given)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < x.nbytes / 4
    assert_array_equal(given, x)


def test_a_seed_decides_the_model_and_threads_do_not():
    x = mixture(4, 40_000)[0]

    def fit(**parameters):
        return WaveletICA(**parameters).fit(x).components_

    assert_array_equal(fit(n_threads=1), fit(n_threads=2, random_state=0))
    assert not np.array_equal(fit(random_state=2**32 - 1), fit())
    for make in (np.random.RandomState, np.random.default_rng):
        assert_array_equal(fit(random_state=make(1)), fit(random_state=make(1)))


def test_works_in_a_pipeline_under_joblib():
    x, sources, _ = mixture()
    pipeline = make_pipeline(WaveletICA(), LinearRegression())
    assert cross_val_score(pipeline, x, sources[:, 0], cv=2, n_jobs=2, error_score="raise").min() > 0.999


def test_pickles_and_saves_with_its_column_names(x, tmp_path):
    table = pd.DataFrame(x, columns=["Fp1", "µ", '"<z>'])
    ica = WaveletICA(2, random_state=2**31 + 5, max_iter=300, wavelet="d6", measure_stability=True).fit(table)
    pickle.loads(pickle.dumps(ica)).save(tmp_path / "model.json")
    loaded = WaveletICA.load(tmp_path / "model.json")
    assert loaded.get_params() == ica.get_params()
    assert_array_equal(loaded.transform(table), ica.transform(table))
    assert list(loaded.set_output(transform="pandas").transform(table)) == ["waveletica0", "waveletica1"]
    with pytest.raises(ValueError, match="feature names"):
        loaded.transform(table.iloc[:, ::-1])
    assert [file.name for file in tmp_path.iterdir()] == ["model.json"]


def test_opens_a_model_of_every_version():
    files = list((ROOT / "tests").glob("*/[!bo]*/**/model-version-*.json"))
    assert files
    for file in files:
        assert_array_equal(WaveletICA.load(file).components_, json.loads(file.read_text())["unmixing"])


@pytest.mark.parametrize("text, words", [("", "not valid JSON"), ('{"formatVersion": 999}', "newer release")])
def test_refuses_what_is_no_model(tmp_path, text, words):
    (tmp_path / "other.json").write_text(text)
    with pytest.raises(ValueError, match=f"other.json.*{words}"):
        WaveletICA.load(tmp_path / "other.json")


def test_agrees_with_the_tool_and_shares_its_models(tool, tmp_path):
    x = mixture(6, 30_000)[0]
    np.save(tmp_path / "x.npy", x)
    tool("separate", tmp_path / "x.npy", "--out", tmp_path / "out", "--no-report")
    ours, theirs = WaveletICA().fit(x), WaveletICA.load(tmp_path / "out/model.json")
    # Single-precision sums differ with the vectors' width, and a fit stops within a share of a standard error.
    assert_allclose(ours.components_ @ theirs.mixing_, np.eye(6), atol=1e-3)
    ours.save(tmp_path / "ours.json")
    tool("apply", tmp_path / "x.npy", "--model", tmp_path / "ours.json", "--out", tmp_path / "sources.npy")
    assert_allclose(np.load(tmp_path / "sources.npy"), ours.transform(x), atol=1e-5)


def test_agrees_with_the_tool_on_sources_in_time(tool, tmp_path):
    x = rhythms()[0]
    np.save(tmp_path / "x.npy", x)
    tool("separate", tmp_path / "x.npy", "--out", tmp_path / "out", "--no-report")
    ours, theirs = WaveletICA(measure_stability=True).fit(x), WaveletICA.load(tmp_path / "out/model.json")
    assert ours.diagnostics_.evidence == theirs.diagnostics_.evidence == "rowsAndBands"
    assert_allclose(ours.components_ @ theirs.mixing_, np.eye(3), atol=1e-3)
    assert_allclose(ours.diagnostics_.stability, theirs.diagnostics_.stability, atol=1e-3)


def spoilt(x, value):
    x[7, 1] = value
    return x


@pytest.mark.parametrize("change, parameters, words", [
    (lambda x: spoilt(x, np.nan), {}, "Row 7, channel 1.*NaN"),
    (lambda x: spoilt(x, np.inf), {}, "Row 7, channel 1"),
    (lambda x: np.ma.masked_greater(x, 3), {}, "masked"),
    (lambda x: x[:100].T, {}, "transpose"),
    (lambda x: x[:, :1], {}, "only one channel"),
    (np.ones_like, {}, "All rows are equal"),
    (lambda x: x[:, [0, 1, 2, 2]], {"n_components": 4}, "rank 3"),
    (lambda x: mixture(12)[0], {"method": "joint", "level": 6}, r"2\^72 cells"),
    (np.asarray, {"n_components": 0}, "^n_components must be 1 or more"),
    (np.asarray, {"n_components": 1.5}, "^n_components must be above 0"),
    (np.asarray, {"n_components": "two"}, "^n_components must be a whole number"),
    (np.asarray, {"n_components": np.nan}, "^n_components must be a finite number"),
    (np.asarray, {"method": "fastica"}, "^method must be one of auto, "),
    (np.asarray, {"max_iter": 0}, "^max_iter must"),
    (np.asarray, {"measure_stability": "yes"}, "^measure_stability must be true or false"),
    (np.asarray, {"n_threads": object()}, "cannot be an option"),
    (np.asarray, {"whiten": False}, "unit variance"),
])
def test_a_refusal_names_its_cause_and_leaves_the_earlier_fit(x, change, parameters, words):
    ica = WaveletICA().fit(x)
    before = ica.transform(x)
    with pytest.raises(ValueError, match=words):
        ica.set_params(**parameters).fit(change(x.copy()))
    assert_array_equal(ica.transform(x), before)


def test_warns_when_it_does_not_converge():
    with pytest.warns(ConvergenceWarning, match="max_iter"):
        assert not WaveletICA(max_iter=1).fit(mixture(8)[0]).converged_


def test_warns_of_components_that_are_not_sources(x):
    with pytest.warns(SeparationWarning, match="Gaussian"):
        ica = WaveletICA().fit(np.column_stack([x, np.random.default_rng(1).normal(size=(len(x), 2))]))
    assert ica.diagnostics_.near_gaussian.sum() == 2


def test_warns_of_an_echo():
    a, b = np.random.default_rng(0).laplace(size=(2, 5000))
    with pytest.warns(SeparationWarning, match="20 rows later"):
        WaveletICA().fit(np.column_stack([a[20:] + 0.6 * b[:-20], b[20:] + 0.6 * a[:-20]]))


def test_warns_of_what_is_no_mixture_of_independent_sources():
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, 5000)
    with pytest.warns(SeparationWarning, match="Dependence remains"):
        WaveletICA().fit(np.column_stack([np.sin(angles), np.cos(angles)]))


def test_a_failed_save_names_the_file(x, tmp_path):
    with pytest.raises(FileNotFoundError, match="model.json'$"):
        WaveletICA().fit(x).save(tmp_path / "absent/model.json")

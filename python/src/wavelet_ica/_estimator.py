"""The scikit-learn transformer."""
from __future__ import annotations

import json
import os
import re
import uuid
import warnings
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils import Bunch, check_array, check_random_state, validation

from . import _engine

_PRECISIONS = [np.float64, np.float32]

# The parameters that reach the engine as they are, with their names there.
_OPTIONS = {"method": "method", "max_iter": "maxIterations", "wavelet": "wavelet", "level": "level"}


class SeparationWarning(UserWarning):
    """The fit ended, but some of its components may not be sources."""


class WaveletICA(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    """Independent component analysis on a wavelet contrast, with the names of scikit-learn's FastICA.

    Sources have unit variance and are sorted by the variance that they explain.

    Parameters
    ----------
    n_components : int, float or None
        How many sources to find; or, between 0 and 1, the share of the variance to keep. None is the data's rank.
    method : str
        "rows" goes by the sources' laws alone, and "bands" also by their spectra and changes of loudness. "auto" uses
        the bands as far as the data bear them out. "pairwise" and "joint" minimise the contrast, and do not refine.
    whiten : "unit-variance"
        As in FastICA. There is no other choice.
    max_iter : int or None
        The most iterations. None leaves it to the method.
    wavelet, level : str, int or None
        The contrast's wavelet, "d2" to "d20", and its level. None leaves them to the method.
    measure_stability : bool
        Whether to fit two halves of the rows afresh, for diagnostics_.stability and a stricter diagnostics_.reliable.
        It takes two to three times as long, and changes no component.
    n_threads : int or None
        None is OMP_NUM_THREADS, which joblib sets in its workers, or else every core. It never changes the result.
    random_state : int, RandomState, Generator or None
        Decides which rows the early steps use. None is 0, so that a fit can always be repeated.

    Attributes
    ----------
    components_ : ndarray of shape (n_components, n_features)
        The unmixing matrix: sources = (X - mean_) @ components_.T.
    mixing_ : ndarray of shape (n_features, n_components)
    mean_ : ndarray of shape (n_features,)
    explained_variance_ratio_ : ndarray of shape (n_components,)
    n_components_, n_iter_ : int
    converged_ : bool
    stop_reason_ : str
    diagnostics_ : Bunch
        The model file's diagnostics in snake case, such as reliable, standard_errors, stability and evidence.
    """

    def __init__(
        self,
        n_components: float | None = None,
        *,
        method: str = "auto",
        whiten: str = "unit-variance",
        max_iter: int | None = None,
        wavelet: str | None = None,
        level: int | None = None,
        measure_stability: bool = False,
        n_threads: int | None = None,
        random_state: int | np.random.RandomState | np.random.Generator | None = None,
    ) -> None:
        self.n_components = n_components
        self.method = method
        self.whiten = whiten
        self.max_iter = max_iter
        self.wavelet = wavelet
        self.level = level
        self.measure_stability = measure_stability
        self.n_threads = n_threads
        self.random_state = random_state

    def fit(
        self,
        X: ArrayLike,
        y: object = None,
        *,
        segment_starts: Sequence[int] | None = None,
        channel_units: Sequence[str] | None = None,
        progress: Callable[[str, float], object] | None = None,
    ) -> WaveletICA:
        """Finds the sources in X, whose rows are samples. Arrays of float32 or float64 are read where they lie.

        segment_starts are the rows that do not follow the row before them in time, as after a pause. channel_units
        names each column's unit, so that different units count equally when there are fewer components than columns.
        progress is called on this thread with a stage and the share done; what it raises stops the fit.
        """
        # The columns are noted on a stand-in, so that a fit that fails leaves an earlier one whole.
        columns = WaveletICA()
        x = columns._checked(X, reset=True)
        names = getattr(columns, "feature_names_in_", None)
        given = {"channelNames": names, "segmentStarts": segment_starts, "channelUnits": channel_units}
        options = {**self._options(), **given}
        try:
            model = _engine.fit(x, options, progress)
        except ValueError as refusal:
            raise ValueError(f"{_in_our_names(str(refusal))} ({_described(x)})") from None
        self._take(model, names)
        self._warn()
        return self

    def transform(self, X: ArrayLike, copy: bool = True) -> NDArray[Any]:
        """The sources of some rows. X is never changed, whatever `copy` is."""
        validation.check_is_fitted(self)
        x = self._checked(X, reset=False)
        return np.asarray((x - self.mean_) @ self.components_.T, dtype=x.dtype)

    def inverse_transform(self, X: ArrayLike, copy: bool = True) -> NDArray[Any]:
        """The channels that some sources make. After a reduction that is only the modelled part: see `remove`."""
        validation.check_is_fitted(self)
        sources = check_array(X, dtype=_PRECISIONS)
        if sources.shape[1] != self.n_components_:
            raise ValueError(f"X has {sources.shape[1]} columns. Give one for each of {self.n_components_} components.")
        return np.asarray(sources @ self.mixing_.T + self.mean_, dtype=sources.dtype)

    def remove(self, X: ArrayLike, components: int | Iterable[int]) -> NDArray[Any]:
        """X less what some components, counted from 0, add to it. All else stays, modelled or not."""
        validation.check_is_fitted(self)
        x = self._checked(X, reset=False)
        chosen = list(components) if isinstance(components, Iterable) else [components]
        if any(isinstance(i, bool) or not isinstance(i, Integral) or not 0 <= i < self.n_components_ for i in chosen):
            raise ValueError(f"components is {components!r}. Give their numbers, from 0 to {self.n_components_ - 1}.")
        chosen = sorted(set(chosen))
        return np.asarray(x - (x - self.mean_) @ self.components_[chosen].T @ self.mixing_[:, chosen].T, dtype=x.dtype)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the model.json that the command line and C# read. An earlier file stays until the new one is whole."""
        validation.check_is_fitted(self)
        temporary = Path(f"{os.fspath(path)}.{uuid.uuid4().hex[:8]}")
        try:
            temporary.write_bytes(self._model_file)
            os.replace(temporary, path)
        except OSError as failure:
            raise OSError(failure.errno, failure.strerror, os.fspath(path)) from None
        finally:
            temporary.unlink(missing_ok=True)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> WaveletICA:
        """The fitted transformer of a model.json, written by this or any earlier release, in any language."""
        try:
            file = _engine.read(Path(path).read_bytes())
        except ValueError as refusal:
            raise ValueError(f"{os.fspath(path)}: {refusal}") from None
        model = json.loads(file)
        options, names = model["options"], model["channels"]
        loaded = cls(
            options["components"] or options["varianceShare"],
            measure_stability="stability" in model["diagnostics"],
            random_state=options["seed"] % 2**32,
            **{ours: options[theirs] for ours, theirs in _OPTIONS.items()},
        )
        unnamed = names == [f"ch{number + 1}" for number in range(len(names))]
        loaded._take(file, None if unnamed else np.array(names, dtype=object))
        return loaded

    def _options(self) -> dict[str, Any]:
        if self.whiten != "unit-variance":
            raise ValueError(f"whiten is {self.whiten!r}, but sources always have unit variance. Leave it out.")
        count: object = self.n_components
        is_share = isinstance(count, Real) and not isinstance(count, Integral)
        return {
            "varianceShare" if is_share else "components": count,
            "measureStability": self.measure_stability,
            "threads": _default_threads() if self.n_threads is None else self.n_threads,
            "seed": _seed(self.random_state),
            **{theirs: getattr(self, ours) for ours, theirs in _OPTIONS.items()},
        }

    def _checked(self, X: ArrayLike, reset: bool) -> NDArray[Any]:
        """In a fit, the engine finds values that are not finite, and says where they are."""
        if isinstance(X, np.ma.MaskedArray) and X.mask.any():
            raise ValueError("X has masked values. Leave out their rows, with numpy.ma.compress_rows, or fill them.")
        if hasattr(validation, "validate_data"):  # From scikit-learn 1.6.
            x = validation.validate_data(self, X, reset=reset, dtype=_PRECISIONS, ensure_all_finite=not reset)
        else:
            x = self._validate_data(X, reset=reset, dtype=_PRECISIONS, force_all_finite=not reset)
        return np.asarray(x)

    def _take(self, file: bytes, names: NDArray[Any] | None) -> None:
        model = json.loads(file)
        self._model_file = file
        self.components_ = np.array(model["unmixing"], dtype=float)
        self.mixing_ = np.array(model["mixing"], dtype=float)
        self.mean_ = np.array(model["mean"], dtype=float)
        self.explained_variance_ratio_ = np.array(model["explainedVariance"], dtype=float)
        self.n_components_, self.n_features_in_ = self.components_.shape
        self._n_features_out = self.n_components_
        self.n_iter_ = model["iterations"]
        self.converged_ = model["converged"]
        self.stop_reason_ = model["stopReason"]
        diagnostics = {"stability": None, "echo": None, **model["diagnostics"]}
        self.diagnostics_ = Bunch(**{
            re.sub("(?=[A-Z])", "_", name).lower(): _array(value) for name, value in diagnostics.items()
        })
        self.__dict__.pop("feature_names_in_", None)
        if names is not None:
            self.feature_names_in_ = names

    def _warn(self) -> None:
        if not self.converged_:
            remedy = "Raise max_iter" if self.stop_reason_ == "iterationLimit" else "It stalled: give more rows"
            message = f"WaveletICA did not converge in {self.n_iter_} iterations. {remedy}, or lower n_components."
            warnings.warn(message, ConvergenceWarning, stacklevel=3)
        for doubt in _doubts(self.diagnostics_):
            warnings.warn(doubt, SeparationWarning, stacklevel=3)

    def _more_tags(self) -> dict[str, Any]:
        return {"preserves_dtype": _PRECISIONS}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


def _doubts(diagnostics: Bunch) -> Iterator[str]:
    if mixed := np.flatnonzero(diagnostics.near_gaussian).tolist():
        yield f"Components {mixed} cannot be told apart: they are near Gaussian, and each is a mixture of them all."
    if echo := diagnostics.echo:
        lag = "one row" if echo["lag"] == 1 else f"{echo['lag']} rows"
        yield (
            f"Component {echo['later']} repeats component {echo['earlier']} {lag} later. Delays and "
            "echoes cannot be undone: the mixing must be instantaneous."
        )
    elif diagnostics.dependence_remains:
        yield "Dependence remains between some components: they may be parts of one source, or grow loud together."


def _array(value: object) -> object:
    """An empty list is one of indices."""
    return np.array(value, dtype=None if value else int) if isinstance(value, list) else value


def _default_threads() -> int | None:
    limit = os.environ.get("OMP_NUM_THREADS", "")
    return int(limit) or None if limit.isdecimal() else None


def _seed(state: object) -> int:
    """The engine's seeds have 32 bits with a sign, and NumPy's have 32 without."""
    if state is None:
        return 0
    if isinstance(state, Integral):
        return (int(state) + 2**31) % 2**32 - 2**31
    if isinstance(state, np.random.Generator):
        return int(state.integers(2**31))
    return int(check_random_state(state).randint(2**31, dtype=np.int64))


def _in_our_names(message: str) -> str:
    """A refusal of an option begins with the engine's name for it."""
    names = {
        **_OPTIONS, "n_threads": "threads", "n_components": "components|varianceShare",
        "segment_starts": "segmentStarts", "channel_units": "channelUnits", "measure_stability": "measureStability",
    }
    for ours, theirs in names.items():
        message = re.sub(rf"(?i)^(?:the option )?(?:{theirs})\b", ours, message)
    return message


def _described(x: NDArray[Any]) -> str:
    """In the words that scikit-learn's users, and its checks, look for."""
    shape = f"X has n_samples={x.shape[0]}, n_features={x.shape[1]}"
    return shape if np.isfinite(x).all() else f"{shape}, and contains NaN or infinity"

"""Fits a recording of MNE's, and puts the model in the form that MNE's ICA keeps."""
from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._estimator import WaveletICA

if TYPE_CHECKING:
    import mne

Array = NDArray[Any]

# How far a source of MNE's form may be from the engine's, as a share of its amplitude: under any standard error.
_SOURCE_TOLERANCE = 1e-4


def fit_mne(
    inst: mne.io.BaseRaw | mne.BaseEpochs,
    n_components: float | None = None,
    *,
    picks: Any = None,
    reject_by_annotation: bool = True,
    **parameters: Any,
) -> mne.preprocessing.ICA:
    """Separates a Raw or Epochs, which is not changed, and returns a fitted mne.preprocessing.ICA.

    picks is as in MNE's ICA.fit: by default the good data channels. Channels marked bad are left out, unless picks
    gives them by name or number. Spans of a Raw annotated BAD are left out, unless reject_by_annotation is false.
    n_components and the other parameters are those of WaveletICA. The result also has that class's diagnostics_.
    """
    try:
        import mne
    except ImportError:
        raise ImportError("fit_mne needs MNE. Install it: pip install mne") from None
    if not isinstance(inst, (mne.io.BaseRaw, mne.BaseEpochs)):
        raise TypeError(f"fit_mne takes MNE's Raw or Epochs, not {type(inst).__name__}. For arrays, use WaveletICA.")
    model = _unfitted(n_components, parameters)
    if not inst.info["highpass"]:
        message = "The data has not been high-pass filtered, and drift spoils ICA. Fit a copy filtered at 1 Hz."
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    if getattr(inst, "baseline", None) is not None:
        message = "The epochs are baseline-corrected, which spoils ICA. Fit epochs made with baseline=None."
        warnings.warn(message, RuntimeWarning, stacklevel=2)

    info = _picked(inst.info, picks)
    is_raw = isinstance(inst, mne.io.BaseRaw)
    indices = [inst.ch_names.index(name) for name in info.ch_names]
    data, starts = _raw_segments(inst, indices, reject_by_annotation) if is_raw else _epoch_segments(inst, indices)
    if data.size == 0:
        raise ValueError("No samples are left: every span is annotated BAD, or every epoch is dropped.")

    ica = mne.preprocessing.ICA(method="infomax")
    ica.info, ica.ch_names = info, info.ch_names
    ica.method, ica.fit_params = "wavelet", {}
    ica.current_fit = "raw" if is_raw else "epochs"
    ica.reject_ = None if is_raw or inst.reject is None else dict(inst.reject)
    ica.n_samples_ = data.shape[1]
    _separate(ica, _projected(data, info), starts, model)
    return ica


def _unfitted(n_components: float | None, parameters: dict[str, Any]) -> WaveletICA:
    """Scripts written for MNE's ICA bring its parameters. Its max_iter="auto" is our None."""
    known = WaveletICA().get_params()
    if unknown := sorted(parameters.keys() - known.keys()):
        raise TypeError(
            f"fit_mne has no {', '.join(unknown)}. To leave data out, annotate it BAD, crop it or drop its epochs. "
            f"The parameters are picks, reject_by_annotation, {', '.join(known)}."
        )
    model = WaveletICA(n_components, **parameters)
    if parameters.get("max_iter") == "auto":
        model.max_iter = None
    return model


def _picked(info: mne.Info, picks: Any) -> mne.Info:
    """MNE reads picks only for data, so it is given one sample of each channel: that channel's number."""
    import mne

    stand_in = mne.io.RawArray(np.arange(info["nchan"])[:, None], info, verbose="error")
    words = [picks] if isinstance(picks, str) else ["data"] if picks is None else picks
    indices = stand_in.get_data(words)[:, 0].astype(int)
    if not isinstance(words, slice) and all(isinstance(word, str) for word in words):
        unwanted = {*info["bads"], *(info.ch_names[i] for i in mne.pick_types(info, ref_meg=True, exclude=[]))}
        indices = [i for i in indices if info.ch_names[i] in words or info.ch_names[i] not in unwanted]
    if len(indices) < 2:
        raise ValueError(f"picks leaves {len(indices)} good channels. Separation needs two or more.")
    if "stim" in info.get_channel_types(indices):
        raise ValueError("picks includes a trigger channel, which is no mixture. Pick data channels, such as 'eeg'.")

    # MNE applies an ICA to channels in the recording's order, and keeps no compensation in one.
    stand_in.info["bads"] = []
    with stand_in.info._unlock():
        stand_in.info["comps"] = []
    return mne.pick_info(stand_in.info, np.unique(indices))


def _raw_segments(raw: mne.io.BaseRaw, picks: list[int], reject_by_annotation: bool) -> tuple[Array, Array]:
    """Channels by samples, and the samples that follow a break. A join of two recordings is a break of no length."""
    notes = raw.annotations
    onsets = notes.onset - raw.first_time
    firsts, ends = (raw.time_as_index(times, use_rounding=True) for times in (onsets, onsets + notes.duration))
    kept = np.ones(raw.n_times, dtype=bool)
    breaks = []
    for description, first, end in zip(notes.description, firsts.clip(0), ends.clip(0)):
        bad = reject_by_annotation and description.upper().startswith("BAD")
        if bad:
            kept[first:end] = False
        if bad or description.upper().startswith(("EDGE", "BOUNDARY")):
            breaks += [first, end]
    samples = np.flatnonzero(kept)
    starts = np.unique(np.searchsorted(samples, breaks))
    data = raw.get_data(picks)
    return data if kept.all() else data[:, kept], starts[(starts > 0) & (starts < len(samples))]


def _epoch_segments(epochs: mne.BaseEpochs, picks: list[int]) -> tuple[Array, Array]:
    data = (epochs if epochs.preload else epochs.copy()).get_data(picks)
    count, channels, length = data.shape
    return data.transpose(1, 0, 2).copy().reshape(channels, count * length), np.arange(1, count) * length


def _projected(data: Array, info: mne.Info) -> Array:
    """MNE's ICA applies the active projectors again, to the picked channels alone, before it unmixes."""
    import mne

    active = [projector for projector in info["projs"] if projector["active"]]
    if not active:
        return data
    identity = mne.EvokedArray(np.eye(len(data)), info, verbose="error")
    with identity.info._unlock():
        identity.info["projs"] = []
    identity.add_proj([mne.Projection(**{**projector, "active": False}) for projector in active], verbose="error")
    return np.asarray(identity.apply_proj(verbose="error").data @ data)


def _separate(ica: mne.preprocessing.ICA, data: Array, starts: Array, model: WaveletICA) -> None:
    """MNE keeps sources = unmixing @ axes[:k] @ (data / scales - mean), with orthonormal axes."""
    # As in MNE, each type of sensor has one scale, so that types count equally. One type alone is fitted untouched.
    types = np.array(ica.info.get_channel_types())
    scales = np.ones((len(data), 1))
    for kind in set(types):
        spread = np.sqrt(data[types == kind].var(axis=1).mean())
        scales[types == kind] = spread if 0 < spread < np.inf else 1
    unit = scales[0, 0]
    data /= scales / unit
    model.fit(data.T, segment_starts=starts.tolist())

    count, mean, mixing = model.n_components_, model.mean_, model.mixing_
    covariance = np.cov(data)
    basis = np.linalg.svd(mixing)[0].T
    axes = np.vstack([_principal(basis[:count], covariance), _principal(basis[count:], covariance)])
    gap = np.linalg.pinv(mixing) - model.components_
    if np.diag(gap @ covariance @ gap.T).max() > _SOURCE_TOLERANCE**2:
        # The engine weighed the channels otherwise, and MNE cannot hold its projection. Fit within the one it can.
        model.set_params(n_components=count).fit((axes[:count] @ data).T, segment_starts=starts.tolist())
        mixing = axes[:count].T @ model.mixing_
        mean = mean + axes[:count].T @ (model.mean_ - axes[:count] @ mean)

    ica.pre_whitener_, ica.pca_mean_, ica.pca_components_ = scales, mean / unit, axes
    ica.pca_explained_variance_ = np.diag(axes @ covariance @ axes.T).clip(0) / unit**2
    ica.mixing_matrix_ = axes[:count] @ mixing / unit
    ica.unmixing_matrix_ = np.linalg.inv(ica.mixing_matrix_)
    ica.n_components_, ica.n_iter_, ica.diagnostics_ = count, model.n_iter_, model.diagnostics_
    ica._update_ica_names()


def _principal(basis: Array, covariance: Array) -> Array:
    """Orthonormal rows that span the same space, by falling variance."""
    return np.asarray(np.linalg.eigh(basis @ covariance @ basis.T)[1].T[::-1] @ basis)

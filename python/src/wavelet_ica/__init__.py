"""Independent component analysis on a wavelet contrast, for scikit-learn and MNE."""
from importlib.metadata import version as _version

from ._estimator import SeparationWarning, WaveletICA
from ._library import instruction_set
from ._mne import fit_mne

__all__ = ["SeparationWarning", "WaveletICA", "fit_mne", "instruction_set"]
__version__ = _version("wavelet-ica")

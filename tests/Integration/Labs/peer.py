"""The other side of the round trips: MNE, scipy and h5py, as independent writers and readers.

    peer.py write FOLDER             files of their making
    peer.py hdf5 FOLDER              the two version 7.3 files in Files/
    peer.py read FILE...             what they see in each, as JSON, with the samples in FILE.npy
    peer.py apply (ICA RAW)...       the sources, and RAW less components 0 and 2, in ICA.*.npy
"""
import json
import sys
import warnings

try:
    import h5py
    import mne
    import numpy as np
    import scipy.io
except ImportError:
    sys.exit(77)

mne.set_log_level("error")
RATE = 200.0


def mixture(channels, samples):
    random = np.random.RandomState(0)
    return (random.randn(channels, channels) + 2 * np.eye(channels)) @ random.laplace(size=(channels, samples))


def meg_and_eeg(samples=2000):
    """Sensors whose units are eight orders of magnitude apart, in a helmet that is turned against the head."""
    types = ["mag"] * 3 + ["grad"] * 3 + ["eeg"] * 5 + ["eog", "ecg", "misc", "stim"]
    names = [f"{kind.upper()} {index:03}" for index, kind in enumerate(types)]
    names[7] = "An electrode with a long name"
    scales = np.array([{"mag": 1e-13, "grad": 4e-12, "misc": 1}.get(kind, 1e-5) for kind in types])
    data = (mixture(len(types), samples) + 3) * scales[:, None]
    data[-1] = 5 * (np.arange(samples) % 300 == 7)
    info = mne.create_info(names, RATE, types)
    for index, channel in enumerate(info["chs"][:11]):
        channel["loc"][:3] = 0.08 * np.cos(index), 0.08 * np.sin(index), 0.04
        channel["cal"] = float(np.float32(scales[index] / 100))
    info["dev_head_t"] = mne.transforms.Transform(
        "meg", "head", mne.transforms.translation(0, 0.01, 0.03) @ mne.transforms.rotation(0.1, 0.2, 0.3))
    info["bads"] = ["EEG 009"]
    info["line_freq"] = 50
    info["subject_info"] = dict(id=7, last_name="Subject")
    raw = mne.io.RawArray(data, info, first_samp=4321)
    return raw.set_annotations(mne.Annotations([1, 2.5], [0, 0.5], ["tone: l\xe4ngs", "BAD_move"]))


def write_fif(folder):
    raw = meg_and_eeg()
    raw.save(f"{folder}/undated_raw.fif", fmt="double")
    raw.set_meas_date(1614681000.25)
    for stored in "short", "int":
        raw.save(f"{folder}/{stored}_raw.fif", fmt=stored)
    raw.save(f"{folder}/packed_raw.fif.gz")
    skipping = raw.copy()
    skipping.annotations.append(raw.first_time + 4, 2, "BAD_ACQ_SKIP")
    skipping.save(f"{folder}/skip_raw.fif", buffer_size_sec=1)
    raw.set_eeg_reference(projection=True)
    raw.save(f"{folder}/inactive_raw.fif")
    raw.apply_proj().save(f"{folder}/active_raw.fif")
    meg_and_eeg(40000).save(f"{folder}/split_raw.fif", split_size="2MB")


def write_mat(folder):
    x = np.round(100 * mixture(3, 500))
    scipy.io.savemat(f"{folder}/v4.mat", dict(x=x, Fs=RATE, note="text"), format="4")
    scipy.io.savemat(f"{folder}/v5.mat", dict(x=x.T.astype("i2"), srate=np.uint8(RATE), z=1j * x[:, :2]))
    nested = dict(x=x.astype("f4"), fs=RATE, c=np.array([1, "a"], object))
    scipy.io.savemat(f"{folder}/v7.mat", dict(s=nested), do_compression=True)
    for name, order in ("v73", "<"), ("v73_big", ">"):
        save_hdf5(f"{folder}/{name}.mat", dict(x=x.astype(order + "f8"), fs=RATE))
    np.save(f"{folder}/x.npy", x.T)
    with h5py.File(f"{folder}/other.h5", "w") as file:
        file["x"] = x
    save_hdf5(f"{folder}/linked.mat", {}, lambda file: file.update(x=h5py.ExternalLink(f"{folder}/other.h5", "x")))
    save_hdf5(f"{folder}/external.mat", {}, lambda file: file.create_dataset(
        "x", (500, 3), "f8", external=[(f"{folder}/x.npy", 128, 12000)]))


def save_hdf5(path, variables, extend=lambda file: None):
    """MATLAB's version 7.3: a dict is a struct, a list a cell, and a tuple of dicts a struct array."""
    def references(parent, name, values):
        group = parent.file.require_group("#refs#")
        items = [[put(group, str(len(group)), value).ref] for value in values]
        return parent.create_dataset(name, data=items, dtype=h5py.ref_dtype)

    def put(parent, name, value):
        if isinstance(value, (dict, tuple)):
            item, kind = parent.create_group(name), "struct"
            for field in value if isinstance(value, dict) else value[0]:
                if isinstance(value, dict):
                    put(item, field, value[field])
                else:
                    references(item, field, [element[field] for element in value])
        elif isinstance(value, list):
            item, kind = references(parent, name, value), "cell"
        elif isinstance(value, str):
            item, kind = parent.create_dataset(name, data=[[ord(c)] for c in value], dtype="u2"), "char"
        else:
            array = np.atleast_2d(value).T
            packing = dict(chunks=(16, 2), compression="gzip") if array.size > 1 else {}
            item, kind = parent.create_dataset(name, data=array, **packing), "double"
        item.attrs["MATLAB_class"] = np.bytes_(kind)
        return item

    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in variables.items():
            put(file, name, value)
        extend(file)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


def hdf5(folder):
    x = np.arange(120.0).reshape(3, 40) ** 2 % 97
    save_hdf5(f"{folder}/v73.mat", dict(x=x, fs=RATE, labels=["C3", "Cz", "C4"]))
    save_hdf5(f"{folder}/v73.set", dict(EEG=dict(
        data=x, nbchan=3.0, pnts=40.0, trials=1.0, srate=RATE,
        event=(dict(type="go", latency=3.0), dict(type="boundary", latency=20.5)))))


def write(folder):
    write_fif(folder)
    write_mat(folder)


def open_raw(path):
    return mne.io.read_raw(path, preload=True)


def describe(path):
    if path.endswith(".mat"):
        found = scipy.io.loadmat(path, simplify_cells=True)
        np.save(path + ".npy", found["data"])
        return dict(names=list(found["labels"]), rate=found["fs"], events=found["events"])

    raw = open_raw(path)
    np.save(path + ".npy", raw.get_data().T)
    move = raw.info["dev_head_t"]
    places = [mne.transforms.apply_trans(move, channel["loc"][:3]) if channel["kind"] == 1 else channel["loc"][:3]
              for channel in raw.info["chs"]]
    return dict(
        names=raw.ch_names, rate=raw.info["sfreq"], types=raw.get_channel_types(), bads=raw.info["bads"],
        first=int(raw.first_samp), files=len(raw.filenames), places=np.nan_to_num(places).tolist(),
        projectors=[bool(projector["active"]) for projector in raw.info["projs"]],
        info=mne.utils.object_hash({key: repr(value) for key, value in raw.info.items() if key != "chs"}) % 10**9,
        events=[dict(onset=float(mark["onset"] - raw.first_time), duration=float(mark["duration"]),
                     label=mark["description"]) for mark in raw.annotations])


def read(*paths):
    print(json.dumps([describe(path) for path in paths]))


def apply(*paths):
    for path, source in zip(paths[::2], paths[1::2]):
        raw = open_raw(source)
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            ica = mne.preprocessing.read_ica(path)
        np.save(path + ".sources.npy", ica.get_sources(raw).get_data().T)
        np.save(path + ".clean.npy", ica.apply(raw, exclude=[0, 2]).get_data().T)
        ica.save(path[:-len("-ica.fif")] + "-again-ica.fif")


if __name__ == "__main__":
    dict(write=write, hdf5=hdf5, read=read, apply=apply)[sys.argv[1]](*sys.argv[2:])

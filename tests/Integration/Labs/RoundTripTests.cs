using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>We read what MNE, scipy, h5py and Octave write, and they read what we write.</summary>
[Collection(nameof(PeerFiles))]
public sealed class RoundTripTests(PeerFiles theirs) : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void A_FIF_file_is_what_MNE_sees_and_stays_so_when_written_again()
    {
        string[] names =
        [
            "undated_raw.fif", "short_raw.fif", "int_raw.fif", "packed_raw.fif.gz", "skip_raw.fif", "inactive_raw.fif",
            "active_raw.fif", "split_raw.fif",
        ];
        foreach (var name in names)
        {
            using var recording = Recording.Open(theirs[name]);
            Lab.Rewrite(recording, folder[name]);
        }

        var seen = Peer.Read([.. names.SelectMany(name => new[] { theirs[name], folder[name] })]);
        Assert.Equal([false], seen[theirs["inactive_raw.fif"]].Projectors);
        Assert.Equal([true], seen[theirs["active_raw.fif"]].Projectors);
        Assert.Equal(3, seen[theirs["split_raw.fif"]].Files);
        Assert.All(names, name =>
        {
            using var ours = Recording.Open(theirs[name]);
            var (first, again, values) = (seen[theirs[name]], seen[folder[name]], ours.All());
            first.AssertIs(ours, values, 1e-6);
            first.AssertPlaces(ours.Channels);
            again.AssertIs(ours, values, 1e-6);
            Assert.Equal((first.Info, 4321), (again.Info, again.First));
            Assert.Equal(first.Bads, ours.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name));
        });
    }

    [SkippableTheory]
    [InlineData("inactive_raw.fif", "Inactive projectors are not applied", 10)]
    [InlineData("active_raw.fif", "Active projectors are already in the stored samples", 9)]
    public void The_good_brain_channels_are_fitted_outside_bad_spans(string name, string note, int rank)
    {
        var run = folder.Separate(theirs[name]).Succeeded();
        var model = IcaModel.Load(folder["out/model.json"]);
        Assert.Contains(note, run.Error);
        Assert.Equal(
            ["MAG", "MAG", "MAG", "GRA", "GRA", "GRA", "EEG", "An ", "EEG", "EEG"],
            model.ChannelNames.Select(channel => channel[..3]));
        Assert.DoesNotContain("EEG 009", model.ChannelNames);
        Assert.Equal((rank, 1900), (model.ComponentCount, model.Diagnostics.SampleCount));
    }

    [SkippableFact]
    public void Anonymise_drops_the_subject()
    {
        using var recording = Recording.Open(theirs["int_raw.fif"], new() { Anonymise = true });
        Assert.Contains("Subject", File.ReadAllText(theirs["int_raw.fif"]));
        Assert.DoesNotContain("Subject", File.ReadAllText(Lab.Rewrite(recording, folder["x.fif"])));
    }

    [SkippableFact]
    public void MNE_and_scipy_read_new_files()
    {
        var signals = Lab.Signals();
        string[] paths = [.. ((string[])["x.set", "x.vhdr", "x_raw.fif", "x_raw.fif.gz", "x.mat"])
            .Select(name => Lab.Write(folder[name], signals))];
        using var whole = (FifRecording)Recording.Open(folder["x_raw.fif"]);
        var rows = whole.ReadRows([0, 1, 2, 3, 4]);
        var split = Lab.Write(folder["split_raw.fif"], to => (whole.Copier(to.Work) with { SplitBytes = 20_000 })
            .Write(to, rows, Enumerable.Range(0, 20).Select(index => new FifBuffer(100 * index, 100))));

        var seen = Peer.Read([.. paths, split]);
        Assert.All(seen, pair =>
        {
            using var ours = Recording.Open(pair.Key);
            var values = ours.Format == RecordingFormat.Mat ? ours.All() : ours.InVolts();

            // MNE takes every channel of a dataset to be in microvolts.
            values = values.Map((k, _, value) => k == 4 && ours.Format == RecordingFormat.Eeglab ? value / 1e6 : value);
            pair.Value.AssertIs(ours, values, 1e-6);
        });
        Assert.Equal(3, seen[split].Files);
        Assert.Equal(["eeg", "eeg", "eeg", "eog", "stim"], seen[folder["x_raw.fif"]].Types);
        Assert.Equal(["eeg", "eeg", "eeg", "eog", "stim"], seen[folder["x.set"]].Types);
        seen[folder["x_raw.fif"]].AssertPlaces(signals.Channels);
        seen[folder["x.set"]].AssertPlaces(signals.Channels);
        seen[folder["x.vhdr"]].AssertPlaces(signals.Channels);
    }

    [SkippableTheory]
    [InlineData("v4.mat")]
    [InlineData("v5.mat")]
    [InlineData("v7.mat")]
    [InlineData("v73.mat")]
    public void Each_version_of_MAT_gives_its_matrix_and_rate(string name)
    {
        using var recording = Recording.Open(theirs[name]);
        Assert.Equal(Lab.ReadAll(theirs["x.npy"]), recording.All());
        Assert.Equal(200, recording.Channels[0].Rate);
    }

    [SkippableTheory]
    [InlineData("linked.mat", "not followed")]
    [InlineData("external.mat", "not followed")]
    [InlineData("v73_big.mat", "Byte order")]
    public void HDF5_that_is_not_MATLABs_is_refused(string name, string cause) =>
        Lab.AssertRefused(theirs[name], cause);

    [SkippableFact]
    public void Octave_opens_what_we_write_and_we_open_what_it_saves()
    {
        var input = Lab.Write(folder["in.vhdr"], Lab.Signals());
        folder.Separate(input, "--channels", "4,1,2").Succeeded();
        Tool.Run("export", folder["out"], input, "--out", folder["ica.set"]).Succeeded();
        folder.Use("clean", input, "clean.mat", "--remove", "1").Succeeded();
        var run = Peer.Octave($"""
            cd('{folder.Folder}'); load('-mat', 'ica.set'); m = load('clean.mat');
            x = double(EEG.data(EEG.icachansind, :)); x -= mean(x, 2);
            s = EEG.icaweights * EEG.icasphere * x; less = EEG.icawinv(:, 1) * s(1, :);
            left = double(EEG.data(EEG.icachansind, :)) - less; ours = m.data(:, EEG.icachansind)';
            fs = m.fs; extra = struct('a', int8(1:3), 'b', sparse(eye(2))); tag = "kept";
            save('-v7', 'v7.mat', 'left', 'fs', 'extra', 'tag'); save('-v6', 'v6.mat', 'ours');
            save('-v4', 'v4.mat', 'ours'); save('text.mat', 'ours');
            printf('%s|%s|%s', EEG.chanlocs(3).labels, EEG.event(2).type, mat2str(EEG.icachansind));
            """);
        Assert.Equal("Pz behind the vertex|Comment/go, l\u00E4ngs: 1|[1 2 4]", run.Out);
        var clean = Lab.ReadAll(folder["clean.mat"]);
        Assert.Equal([clean[0], clean[1], clean[3]], Lab.ReadAll(folder["v6.mat"]));
        Assert.Equal([clean[0], clean[1], clean[3]], Lab.ReadAll(folder["v4.mat"]));
        Lab.AssertRefused(folder["text.mat"], "Octave's own", "save -v7");

        // EEGLAB keeps no mean, and the fit's leaves out the bad span.
        Lab.AssertClose(Lab.Centred([clean[0], clean[1], clean[3]]), Lab.Centred(Lab.ReadAll(folder["v7.mat"])), 1e-6);

        using var saved = Recording.Open(folder["v7.mat"]);
        Lab.Rewrite(saved, folder["again.mat"]);
        Assert.Equal("1", Peer.Octave(
            $"cd('{folder.Folder}'); printf('%d', isequal(load('v7.mat'), load('again.mat')))").Out);
    }
}

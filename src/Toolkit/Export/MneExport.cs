using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Export;

/// <summary>Writes the file that mne.preprocessing.read_ica opens.</summary>
internal static class MneExport
{
    /// <summary>
    /// The file has no projectors: MNE would apply the active ones again, to samples that already have them.
    /// </summary>
    public static void Write(Projector projector, Destination to)
    {
        var recording = projector.Recording;
        var fif = (recording as FifRecording)?.Info;
        (FifChannel Channel, double Factor) InMne(int index) =>
            fif is null
                ? FifChannel.Of(Named(recording, index), index)
                : (fif.Channels[index].At(recording.Channels[index].Position), 1);

        var model = Decomposition.Of(projector, index => InMne(index).Factor);
        FifChannel[] channels = [.. model.Channels.Select(index => InMne(index).Channel)];
        Check(recording, model.Channels, channels, to.Work);
        to.Kind.CheckRate(projector.Rate);
        var info = (fif ?? new([], projector.Rate!.Value, [], null)) with { Channels = channels, Bad = [] };
        var factors = MneFactors.Of(model, [.. channels.Select(channel => channel.Unit)]);

        var writer = new FifWriter(to.Create(), to.Path, to.Work);
        void Matrix(FifKey key, double[,] values) =>
            writer.Matrix(key, LazyMatrix.Entries(values), values.GetLength(0), values.GetLength(1));

        writer.OpenMeasurement();
        info.Write(writer);
        writer.Close(FifBlockKind.Measurement);
        writer.Block(FifBlockKind.Ica, () =>
        {
            // MNE takes the whitener as a matrix when it is told that a covariance made it.
            var covariance = factors.HasSquareWhitener ? "\"Covariance\"" : "null";
            var components = projector.Model.ComponentCount > 1 ? $"{projector.Model.ComponentCount}" : "null";
            writer.Text(
                FifKey.IcaParameters,
                $"noise_cov:{covariance};n_components:{components};n_pca_components:null;max_pca_components:null;"
                + "current_fit:\"raw\";allow_ref_meg:true");
            writer.Names(FifKey.RowNames, channels.Select(channel => channel.Name));
            writer.Text(
                FifKey.IcaMiscellany,
                $"n_samples_:{projector.Raw.Count};labels_:{{}};method:\"wavelet-ica\";"
                + $"n_iter_:{projector.Model.Iterations};fit_params:{{}}");
            Matrix(FifKey.IcaWhitener, factors.Whitener);
            Matrix(FifKey.IcaAxes, factors.Axes);
            writer.Matrix(FifKey.IcaMean, factors.Mean, channels.Length);
            writer.Matrix(FifKey.IcaVariances, factors.Variances, channels.Length);
            Matrix(FifKey.IcaUnmixing, factors.Unmixing);
            writer.Numbers(FifKey.IcaExcluded, FifType.Int);
        });
        writer.Finish();
    }

    /// <summary>MNE makes up other names than ours for a dataset that has none.</summary>
    private static Channel Named(Recording recording, int index) =>
        recording is EeglabRecording { HasNames: false }
            ? new(recording.Channels[index]) { Name = $"EEG {index:000}" }
            : recording.Channels[index];

    private static void Check(Recording recording, int[] indices, FifChannel[] channels, Work work)
    {
        string[] unfit = [.. channels.CountBy(channel => channel.Name)
            .Where(name => name.Value > 1 || name.Key.Contains(':')).Select(name => name.Key)];
        if (unfit.Length > 0)
        {
            throw new RecordingException(
                $"MNE's ICA file cannot hold a name that has a colon or occurs twice: {Mention.Names(unfit)}. "
                + "Rename those channels, or export a .set.");
        }

        if (indices.Where(index => recording.Channels[index].IsBad).ToArray() is { Length: > 0 } bad)
        {
            work.Warn(
                $"The model uses {Mention.Names(recording, bad)}, which {recording.Name} marks as bad. "
                + "Take them out of raw.info['bads'] before MNE's apply.");
        }
    }
}

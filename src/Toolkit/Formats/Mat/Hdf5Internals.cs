using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// What PureHDF knows and does not publish. Its version is locked, and a test covers each member.
/// </summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Type Reference =
        typeof(H5File).Assembly.GetType("PureHDF.VOL.Native.NativeNamedReference")!;

    /// <summary>
    /// The object that a reference points at. PureHDF's own look-up lists the whole file, and a listing takes time
    /// that grows with the square of its length: hours for a dataset with many events.
    /// </summary>
    public static IH5Object At(NativeFile file, ulong address) =>
        (IH5Object)Reference.GetMethod("Dereference", Any)!.Invoke(
            Activator.CreateInstance(Reference, "", address, file), BindingFlags.DoNotWrapExceptions, null, [], null)!;

    /// <summary>What references to the object hold.</summary>
    public static ulong Address(IH5Object item) => (ulong)Get(Get(item, "Reference")!, "Value")!;

    /// <summary>Whether reading the dataset would open other files, which could be anywhere.</summary>
    public static bool IsStoredElsewhere(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage
        || Get(dataset, "InternalExternalFileList") is not null;

    /// <summary>Whether the group has links by name, which listing it would follow, into other files too.</summary>
    public static bool LinksElsewhere(IH5Group group) =>
        Items(Get(Get(group, "Header")!, "HeaderMessages"))
            .Select(message => Get(message, "Data")!)
            .SelectMany(data => data.GetType().Name switch
            {
                "LinkMessage" => [data],
                "LinkInfoMessage" when (ulong)Get(data, "BTree2NameIndexAddress")! != ulong.MaxValue =>
                    Items(typeof(NativeGroup)
                        .GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", Any)!.Invoke(group, [data])),
                _ => [],
            })
            .Any(link => Get(link, "LinkType")!.ToString() != "Hard");

    private static IEnumerable<object> Items(object? list) => ((IEnumerable)list!).Cast<object>();

    private static object? Get(object owner, string property) =>
        owner.GetType().GetProperty(property, Any)!.GetValue(owner);
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>What a FIF tag means: the numbers of the format's dictionary that we use.</summary>
internal enum FifKey
{
    FileId = 100,
    DirectoryPointer = 101,
    Directory = 102,
    BlockId = 103,
    BlockStart = 104,
    BlockEnd = 105,
    FreeList = 106,
    FreeBlock = 107,
    Nothing = 108,
    ReferenceRole = 115,
    ReferenceNumber = 117,
    ReferenceName = 118,
    ChannelCount = 200,
    Rate = 201,
    DataPack = 202,
    ChannelInfo = 203,
    Date = 204,
    Comment = 206,
    FirstSample = 208,
    Experimenter = 212,
    Transform = 222,
    Name = 233,
    LineFrequency = 235,
    LongChannelName = 258,
    Buffer = 300,
    SkipBuffers = 301,
    SkipSamples = 303,
    RowNames = 3502,
    ChannelNames = 3507,
    ProjectorIsActive = 3560,
    Onsets = 3568,
    Ends = 3569,
    IcaParameters = 3601,
    IcaWhitener = 3603,
    IcaAxes = 3604,
    IcaVariances = 3605,
    IcaMean = 3606,
    IcaUnmixing = 3607,
    IcaExcluded = 3608,
    IcaMiscellany = 3609,
}

/// <summary>What a block of tags is.</summary>
internal enum FifBlockKind
{
    File = 0,
    Measurement = 100,
    Info = 101,
    Raw = 102,
    Evoked = 104,
    Subject = 106,
    Continuous = 112,
    LongChannel = 113,
    Reference = 118,
    ShieldedRaw = 119,
    Projector = 314,
    BadChannels = 359,
    Epochs = 373,
    Ica = 374,
    Annotations = 3810,
}

/// <summary>How a tag's contents are stored. All numbers are big-endian.</summary>
internal enum FifType
{
    Void = 0,
    Short = 2,
    Int = 3,
    Float = 4,
    Double = 5,
    Text = 10,
    PackedShort = 16,
    ComplexFloat = 20,
    ComplexDouble = 21,
    ChannelInfo = 30,
    Id = 31,
    DoubleMatrix = 0x40000000 | Double,
}

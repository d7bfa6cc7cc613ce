namespace WaveletIca.Core

/// Passes over projected rows, in double precision.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Projection =

    /// The number of values that it makes of a row.
    val outputs: projection: Projection -> int

    /// Calls `visit first count` for each tile of one block, when `rows` are cut into blocks of `size`.
    val inline tilesOf: size: int -> rows: int -> block: int -> [<InlineIfLambda>] visit: (int -> int -> unit) -> unit

    /// Calls `visit row count tile` for every tile of the projected rows, from several threads.
    val iter:
        space: Workspace ->
        projection: Projection ->
        rows: Rows ->
        visit: (int -> int -> nativeptr<float> -> unit) ->
            unit

    /// The `count` projected rows plus `offset`, as a matrix.
    val toMatrix: space: Workspace -> projection: Projection -> offset: float[] -> rows: Rows -> count: int -> float[,]

using PugPS.Engine.Catalog;

namespace PugPS.Engine.History;

internal static class PathPrefixes
{
    /// <summary>The path in the location that a prefix names. A prefix is whole names: <c>docs</c> does not select <c>docs2</c>.</summary>
    public static string SubtreeAt(this LocationRow location, string? prefix) =>
        prefix is null ? ""
        : !prefix.StartsWith('/') ? string.Join('/', prefix.Split('/').Where(name => name is not ("" or ".")))
        : RelativePath.Below(location.Path, RelativePath.Normalize(prefix))
            ?? throw new PugException(ErrorId.InvalidArgument, $"The prefix {ByteText.Quote(prefix)} is not inside {ByteText.Quote(location.Path)}. Give it relative to the location, with no leading slash.", prefix);

    /// <summary>Of all this host's locations, an absolute prefix concerns only those that hold it. If none does, each will say so.</summary>
    public static List<LocationRow> Holding(this List<LocationRow> locations, string? prefix) =>
        prefix is ['/', ..] && locations.FindAll(location => RelativePath.Below(location.Path, RelativePath.Normalize(prefix)) is not null) is [_, ..] holding ? holding : locations;
}

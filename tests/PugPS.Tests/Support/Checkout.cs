namespace PugPS.Tests.Support;

/// <summary>Where the tests find the repository's own files.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>Optional test data that lies beside the repository.</summary>
    public static string Shared => Path.GetFullPath(Path.Combine(Root, "../shared"));

    private static string FindRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "PugPS.sln")))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("The tests run outside the checkout.");
        }

        return folder;
    }
}

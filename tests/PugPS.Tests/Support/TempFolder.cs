using System.Diagnostics;

namespace PugPS.Tests.Support;

/// <summary>A private folder that goes away with its test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("pugps-test-").FullName;

    public string this[string relativePath] => $"{Path}/{relativePath}";

    // .NET cannot delete names that are not UTF-8, nor paths beyond PATH_MAX.
    public void Dispose()
    {
        using var removal = Process.Start("sh", ["-c", "chmod -R u+rwX -- \"$0\"; rm -rf -- \"$0\"", Path]);
        removal.WaitForExit();
    }
}

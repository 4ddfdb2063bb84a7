using System.Runtime.InteropServices;

namespace PugPS.Engine.FileSystem;

/// <summary>Makes one file or folder durable, where <see cref="DiskFlusher"/> would wait for the whole file system.</summary>
internal static partial class Durability
{
    public static void Sync(this OpenFile file) => Libc.Check(fsync(file.Descriptor));

    /// <summary>Some file systems cannot sync a folder, which is no failure.</summary>
    public static void Sync(this Folder folder)
    {
        using var listing = folder.OpenFolder(".", forListing: true);
        if (fsync(listing.Descriptor) < 0 && Libc.LastError is not (Errno.Invalid or Errno.NotSupported))
        {
            throw new FileSystemException(Libc.LastError);
        }
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial int fsync(int file);
}

namespace PugPS.Engine.FileSystem;

/// <summary>Makes many files durable with one call for each file system that they lie on.</summary>
internal sealed class DiskFlusher : IDisposable
{
    private readonly Dictionary<long, Folder> _foldersByDevice = [];

    /// <summary>Notes that something in the folder will be written.</summary>
    public void Include(Folder folder)
    {
        var device = folder.Status().Identity.Device;
        lock (_foldersByDevice)
        {
            try
            {
                if (!_foldersByDevice.ContainsKey(device))
                {
                    _foldersByDevice[device] = folder.OpenFolder(".", forListing: true);
                }
            }
            catch (FileSystemException error) when (error.Errno == Errno.AccessDenied)
            {
                // A drop box cannot be opened; a later folder on that file system serves.
            }
        }
    }

    public void Flush()
    {
        Folder[] folders;
        lock (_foldersByDevice)
        {
            folders = [.. _foldersByDevice.Values];
        }

        foreach (var folder in folders)
        {
            Libc.Check(Libc.syncfs(folder.Descriptor));
        }
    }

    public void Dispose()
    {
        foreach (var folder in _foldersByDevice.Values)
        {
            folder.Dispose();
        }
    }
}

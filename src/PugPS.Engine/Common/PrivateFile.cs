namespace PugPS.Engine.Common;

/// <summary>Creates files and folders that only their owner can use, whatever the umask.</summary>
internal static class PrivateFile
{
    /// <summary>Fails if the file exists.</summary>
    public static FileStream Create(string path)
    {
        var file = new FileStream(path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            UnixCreateMode = (UnixFileMode)FileModes.PrivateFile,
        });
        if (File.GetUnixFileMode(file.SafeFileHandle) < (UnixFileMode)FileModes.PrivateFile)
        {
            File.SetUnixFileMode(file.SafeFileHandle, (UnixFileMode)FileModes.PrivateFile);
        }

        return file;
    }

    /// <summary>An existing file is not even opened: closing it would drop SQLite's locks on it in this process.</summary>
    public static void EnsureExists(string path)
    {
        try
        {
            if (!File.Exists(path))
            {
                EnsureFolder(Path.GetDirectoryName(path)!);
                Create(path).Dispose();
            }
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another job was quicker.
        }
    }

    public static void EnsureFolder(string path)
    {
        if (!Directory.Exists(path))
        {
            // .NET would give the mode to the last folder only.
            EnsureFolder(Path.GetDirectoryName(path)!);
            Directory.CreateDirectory(path, (UnixFileMode)FileModes.PrivateFolder).UnixFileMode = (UnixFileMode)FileModes.PrivateFolder;
        }
    }

    /// <summary>Writes a file that appears whole or not at all, in place of any old one.</summary>
    public static T Replace<T>(string path, Func<Stream, T> write)
    {
        var temporary = $"{Path.GetDirectoryName(path)}/.pug-{Guid.NewGuid():N}.tmp";
        try
        {
            T result;
            using (var file = Create(temporary))
            {
                result = write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
            return result;
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }
}

using PugPS.Engine.Catalog;
using PugPS.Engine.FileSystem;
using PugPS.Engine.Instances;
using PugPS.Engine.Journal;
using PugPS.Engine.Recovery;

namespace PugPS.Engine.Moving;

/// <summary>What no move deletes, wherever it lies, since the backup could not be opened without it.</summary>
internal sealed class Essentials
{
    private readonly HashSet<FileIdentity> _identities;
    private readonly HashSet<string> _ways = [];

    public Essentials(Instance instance)
    {
        string?[] paths =
        [
            .. instance.OwnFolders,
            .. instance.Keys.Everything().Select(key => key.Path),
            instance.Settings.Address.SettingsFile,
            instance.Settings.DatabaseArchiveKey,
            (instance.Settings.Catalog as MySqlOptions)?.CertificateAuthority,
        ];
        _identities = [.. paths.OfType<string>().Select(path => FileStatus.OfPath(path)?.Identity).OfType<FileIdentity>()];
        foreach (var path in paths.OfType<string>())
        {
            for (var step = path; Path.GetDirectoryName(step) is { } parent && _ways.Add(step); step = parent)
            {
                NoteIfLink(parent, RelativePath.Name(step));
            }
        }
    }

    /// <summary>Whether the folder is a store of any instance, as one that rclone reaches on this disk.</summary>
    public static bool IsStore(Folder folder) => folder.StatusOf(StoreMarker.Name) is not null;

    /// <summary>The instance, its store, a key, a link on the way to one of those, or any instance's recovery kit.</summary>
    public bool Include(Folder parent, string name, in FileStatus status) => _identities.Contains(status.Identity) || (status.Kind == FileKind.File && IsKit(parent, name));

    private static bool IsKit(Folder parent, string name)
    {
        try
        {
            using var file = parent.OpenForReading(name);
            return RecoveryKit.InstanceOf(file) is not null;
        }
        catch (FileSystemException)
        {
            // A kit that this user cannot read was not made by this user.
            return false;
        }
    }

    private void NoteIfLink(string parent, string name)
    {
        try
        {
            using var folder = Folder.OpenRoot(parent, forListing: false);
            if (folder.StatusOf(name) is { Kind: FileKind.SymbolicLink } link)
            {
                _identities.Add(link.Identity);
            }
        }
        catch (FileSystemException)
        {
            // What cannot be reached cannot be deleted either.
        }
    }
}

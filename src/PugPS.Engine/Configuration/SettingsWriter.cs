using System.Buffers;
using System.Net;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PugPS.Engine.Configuration;

/// <summary>Writes <c>pug.json</c>: private whatever the umask, whole or not at all, and durable on return.</summary>
internal static partial class SettingsWriter
{
    private const UnixFileMode PrivateFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode PrivateFolder = PrivateFile | UnixFileMode.UserExecute;
    private const int ReadOnlyCloseOnExec = 0x80000;

    public static void Write(InstanceAddress address, SettingLayer values)
    {
        try
        {
            CreatePrivateFolder(address.Folder);

            // Configuration management often links the file from elsewhere.
            var file = new FileInfo(address.SettingsFile);
            Replace(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, ToJson(values));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var message = $"Cannot write {ByteText.Quote(address.SettingsFile)}: {ByteText.Printable(error.Message)} Check the folder's permissions and free space, or choose another with -Instance.";
            throw new PugException(ErrorId.TargetUnwritable, message, address.SettingsFile, error);
        }
    }

    private static void CreatePrivateFolder(string folder)
    {
        if (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            CreatePrivateFolder(parent);
            Directory.CreateDirectory(folder, PrivateFolder);
            File.SetUnixFileMode(folder, PrivateFolder);
            SyncFolder(parent);
        }
    }

    private static void Replace(string path, ReadOnlySpan<byte> content)
    {
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = new FileStream(temporary, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Read, UnixCreateMode = PrivateFile }))
            {
                File.SetUnixFileMode(stream.SafeFileHandle, PrivateFile);
                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
            SyncFolder(Path.GetDirectoryName(path)!);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // Best effort: some file systems cannot sync a folder.
    private static void SyncFolder(string folder)
    {
        if (Open(folder, ReadOnlyCloseOnExec) is >= 0 and var descriptor)
        {
            _ = Sync(descriptor);
            _ = Close(descriptor);
        }
    }

    public static byte[] ToJson(SettingLayer values)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            foreach (var setting in SettingTable.All)
            {
                if (values[setting] is { } value)
                {
                    json.WritePropertyName(setting.Name);
                    WriteValue(json, value);
                }
            }

            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    private static void WriteValue(Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long:
                json.WriteRawValue(ValueParsers.AsText(value));
                break;
            case TimeSpan span:
                json.WriteStringValue(new PugDuration(span).ToString());
                break;
            case string[] paths:
                json.WriteStartArray();
                Array.ForEach(paths, json.WriteStringValue);
                json.WriteEndArray();
                break;
            case NetworkCredential credential:
                json.WriteStartObject();
                json.WriteString("UserName", credential.UserName);
                json.WriteString("Password", credential.Password);
                json.WriteEndObject();
                break;
            default:
                json.WriteStringValue(value.ToString());
                break;
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}

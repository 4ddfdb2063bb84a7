using System.Runtime.InteropServices;

namespace PugPS.Tests.Support;

internal static class FailingDisk
{
    private const int SetNoNewPrivileges = 38, SetSeccomp = 22, FilterMode = 2;
    private const ushort LoadCallNumber = 0x20, JumpIfEqual = 0x15, Return = 0x06;
    private const uint FailWithIOError = 0x50005, Allow = 0x7FFF0000;

    /// <summary>
    /// Runs the work on a thread of its own, whose every <c>fsync</c> the kernel answers with an I/O error, and returns
    /// what it throws. The work must start no thread, which would inherit that.
    /// </summary>
    public static Exception RefusingSync(Action work)
    {
        var (isRefusing, thrown) = (false, default(Exception));
        var thread = new Thread(() => thrown = (isRefusing = TryRefuseSync()) ? Record.Exception(work) : null);
        thread.Start();
        thread.Join();
        Assert.SkipUnless(isRefusing, "It needs a kernel with seccomp filters.");
        return thrown;
    }

    private static bool TryRefuseSync()
    {
        var fsync = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 82u : 74u;
        Instruction[] filter = [new(LoadCallNumber, 0, 0, 0), new(JumpIfEqual, 0, 1, fsync), new(Return, 0, 0, FailWithIOError), new(Return, 0, 0, Allow)];
        var pinned = GCHandle.Alloc(filter, GCHandleType.Pinned);
        var isSet = prctl(SetNoNewPrivileges, 1, null, 0, 0) == 0 && prctl(SetSeccomp, FilterMode, [filter.Length, pinned.AddrOfPinnedObject()], 0, 0) == 0;
        pinned.Free();
        return isSet;
    }

    [DllImport("libc")]
    private static extern int prctl(int option, nint value, nint[] program, nint unused, nint alsoUnused);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Instruction(ushort Code, byte SkipIfTrue, byte SkipIfFalse, uint Value);
}

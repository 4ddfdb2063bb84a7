using System.Management.Automation.Host;
using System.Runtime.InteropServices;
using System.Security;

namespace PugPS.Hosting;

/// <summary>Passwords, and the hosts that cannot ask for anything.</summary>
internal static class Prompts
{
    public static bool IsImpossible(Exception error) => error is PSInvalidOperationException or HostException or NotImplementedException;

    /// <summary>For the pipeline thread.</summary>
    public static string Password(PSHost host, string prompt)
    {
        try
        {
            using var typed = (SecureString)host.UI.Prompt(null, null, [Secret(prompt)]).Values.Single().BaseObject;
            return Reveal(typed);
        }
        catch (Exception error) when (IsImpossible(error) || error is InvalidOperationException)
        {
            throw new PugException(ErrorId.InvalidArgument, "The recovery kit needs a password, and nobody can type one here. Give -Password.", cause: error);
        }
    }

    // By its length, since a password may hold a NUL.
    public static string Reveal(SecureString password)
    {
        var characters = Marshal.SecureStringToGlobalAllocUnicode(password);
        try
        {
            return Marshal.PtrToStringUni(characters, password.Length);
        }
        finally
        {
            Marshal.ZeroFreeGlobalAllocUnicode(characters);
        }
    }

    private static FieldDescription Secret(string name)
    {
        var field = new FieldDescription(name);
        field.SetParameterType(typeof(SecureString));
        return field;
    }
}

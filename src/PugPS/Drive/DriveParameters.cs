using System.Text;
using PugPS.Commands;

namespace PugPS.Drive;

/// <summary>What <c>New-PSDrive</c> takes besides its own parameters.</summary>
public sealed class NewDriveParameters
{
    [Parameter]
    [ValidateNotNull]
    public PugTime? AsOf { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Instance { get; set; }
}

/// <summary>What <c>Get-ChildItem</c> takes besides its own parameters.</summary>
public sealed class ListingParameters
{
    [Parameter]
    [Alias("af")]
    public SwitchParameter File { get; set; }

    [Parameter]
    [Alias("ad")]
    public SwitchParameter Directory { get; set; }
}

/// <summary>What <c>Get-Content</c> takes besides its own parameters.</summary>
public sealed class ContentParameters
{
    [Parameter]
    public SwitchParameter Raw { get; set; }

    [Parameter]
    public SwitchParameter AsByteStream { get; set; }

    [Parameter]
    [ValidateNotNull]
    [EncodingName]
    public Encoding? Encoding { get; set; }
}

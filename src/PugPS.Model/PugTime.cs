using System.Globalization;

namespace PugPS;

/// <summary>A point in time, as users type it. Without an offset it is local.</summary>
public readonly record struct PugTime
{
    private static readonly string[] IsoForms =
    [
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyyMMdd'T'HHmmssK",
    ];

    /// <summary>PowerShell binds parameters through this.</summary>
    public PugTime(object value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        Value = value switch
        {
            PugTime time => time.Value,
            DateTimeOffset time => time,
            DateTime time => new DateTimeOffset(time.ToUniversalTime()),
            string or int or uint or long or ulong or double => Read(text.Trim()),

            // PowerShell parses a bare 3d as a decimal.
            decimal => throw Invalid(text + "d", "is a duration, not a time"),
            _ => throw Invalid(text, "is not a time"),
        };
    }

    public DateTimeOffset Value { get; }

    /// <summary>Reads ISO 8601 text or Unix seconds.</summary>
    public static PugTime Parse(string text) => new(text);

    public override string ToString() => Value.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture);

    private static DateTimeOffset Read(string text)
    {
        const DateTimeStyles styles = DateTimeStyles.AssumeLocal | DateTimeStyles.AllowInnerWhite;
        if (decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds))
        {
            return FromUnixSeconds(seconds, text);
        }

        return DateTimeOffset.TryParseExact(text.ToUpperInvariant(), IsoForms, CultureInfo.InvariantCulture, styles, out var time)
            ? time
            : throw Invalid(text, "is not a time in ISO form");
    }

    private static DateTimeOffset FromUnixSeconds(decimal seconds, string text)
    {
        if (DateOnly.TryParseExact(text, ["yyyy", "yyyyMMdd"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year is >= 1970 and < 2100)
        {
            throw Invalid(text, "looks like a date, but as Unix seconds it falls in 1970");
        }

        if (seconds < DateTimeOffset.MinValue.ToUnixTimeSeconds() || seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds())
        {
            throw Invalid(text, "is out of range for Unix seconds");
        }

        return DateTimeOffset.UnixEpoch.AddTicks((long)(seconds * TimeSpan.TicksPerSecond));
    }

    private static PugException Invalid(string text, string cause) =>
        new(ErrorId.InvalidArgument, $"'{PugText.Printable(text)}' {cause}. Give a DateTime such as (Get-Date).AddDays(-3), text such as 2025-03-01 or 2025-03-01T14:30Z, or Unix seconds.");
}

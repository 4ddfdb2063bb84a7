using System.Security.Authentication;
using MySqlConnector;
using PugPS.Engine.Catalog.Sql;

namespace PugPS.Engine.Catalog.MySql;

/// <summary>Makes connections, and words their failures.</summary>
internal static class MySqlConnections
{
    private const uint ConnectSeconds = 15;

    public static MySqlConnection Create(MySqlOptions options) => new(new MySqlConnectionStringBuilder
    {
        Server = options.Server,
        Port = (uint)options.Port,
        Database = options.Name,
        UserID = options.Credential.UserName,
        Password = options.Credential.Password,
        SslMode = options.UseTls ? MySqlSslMode.VerifyFull : MySqlSslMode.None,
        SslCa = options.CertificateAuthority ?? "",

        // MySQL 8's default sign-in needs this without TLS, where the user has chosen to trust the network.
        AllowPublicKeyRetrieval = !options.UseTls,
        Pooling = false,
        AutoEnlist = false,
        ConnectionTimeout = ConnectSeconds,
        DefaultCommandTimeout = 0,
        GuidFormat = MySqlGuidFormat.None,
        TreatTinyAsBoolean = false,
    }.ConnectionString);

    public static bool IsAnswering(MySqlOptions options, CancellationToken cancellation)
    {
        var probe = Task.Run(
            () =>
            {
                try
                {
                    using var connection = Create(options);
                    connection.Open();
                    return true;
                }
                catch (MySqlException refusal)
                {
                    // "Too many connections" is an answer too.
                    return refusal.SqlState is not null;
                }
            },
            CancellationToken.None);
        return Task.WaitAny([probe], (int)(ConnectSeconds + 5) * 1000, cancellation) == 0 && probe.IsCompletedSuccessfully && probe.Result;
    }

    public static Exception Explain(Exception error, MySqlOptions options)
    {
        var code = (error as MySqlException)?.ErrorCode;
        if (code is MySqlErrorCode.LockDeadlock or MySqlErrorCode.LockWaitTimeout)
        {
            return new CatalogBusyException(error);
        }

        var isTls = error is AuthenticationException || error.InnerException is AuthenticationException || error.Message.Contains("SSL", StringComparison.Ordinal);
        var (id, advice) = code switch
        {
            MySqlErrorCode.AccessDenied => (ErrorId.CatalogAccessDenied, "Check DatabaseCredential."),
            MySqlErrorCode.DatabaseAccessDenied or MySqlErrorCode.TableAccessDenied =>
                (ErrorId.CatalogAccessDenied, $"Check that the database exists, and grant the user all rights on it: GRANT ALL ON `{options.Name}`.* TO the user."),
            MySqlErrorCode.UnknownDatabase => (ErrorId.CatalogUnavailable, $"PugPS makes the tables but not the database: run CREATE DATABASE `{options.Name}`."),
            MySqlErrorCode.RecordFileFull or MySqlErrorCode.DiskFull => (ErrorId.CatalogUnavailable, "Free space on the server, then run the job again."),
            _ when isTls => (ErrorId.CatalogUnavailable, "The server must offer TLS with a certificate for this host name; DatabaseCertificate names the authority that signed it."),
            _ => (ErrorId.CatalogUnavailable, "Check the server and the Database setting; the next run carries on from the last committed batch."),
        };
        return new PugException(id, $"Cannot use the catalog {options}: {ByteText.Printable(error.Message.TrimEnd('.'))}. {advice}", options.ToString(), error);
    }
}

using System.Collections;
using System.Management.Automation.Language;
using PugPS.Engine.Instances;
using PugPS.Hosting;

namespace PugPS.Completion;

/// <summary>What has been typed so far, and the instance that it names.</summary>
internal sealed record CompletionRequest(UserSession Session, Instance Instance, string Parameter, string Word, IDictionary Bound);

/// <summary>Completes from the catalog. A key press must not hang or fail, so any trouble gives no suggestions.</summary>
public abstract class CatalogCompleter : IArgumentCompleter
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        try
        {
            using var deadline = new CancellationTokenSource(Patience);
            var session = new UserSession((SessionState)ScriptBlock.Create("$ExecutionContext.SessionState").Invoke()[0].BaseObject);
            using var instance = Instance.Open(session.AddressOf(fakeBoundParameters["Instance"]?.ToString()), Unheard.Job(deadline.Token), access: Access.ReadCatalog);
            return [.. Complete(new CompletionRequest(session, instance, parameterName, ArgumentText.Unquote(wordToComplete), fakeBoundParameters))];
        }
        catch (Exception error) when (error is PugException or OperationCanceledException)
        {
            return [];
        }
    }

    private protected abstract IEnumerable<CompletionResult> Complete(CompletionRequest request);
}

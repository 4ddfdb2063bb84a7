using PugPS.Engine.Instances;
using PugPS.Engine.Journal;

namespace PugPS.Engine.Moving;

/// <summary>Reads the catalog's copy back from the store, before something is deleted that only that copy makes up for.</summary>
internal sealed class CopyProof(Instance instance)
{
    private readonly HashSet<string> _proven = [];

    /// <summary>Publishes all that is committed, and returns once the newest dump and every entry after it have been read. None is read twice.</summary>
    public void Require()
    {
        instance.Copy.Prepare();
        instance.Copy.Publish();
        if (IsSound())
        {
            return;
        }

        instance.Job.Warning($"The catalog's copy in {instance.Store.Description} does not read back, so a new dump is made. Content may be damaged too: run Test-PugHarmony -ReadData.");
        instance.Copy.Dump();
        if (!IsSound())
        {
            throw new PugException(
                ErrorId.VerificationFailed, $"The store {instance.Store.Description} does not give back the catalog's copy as it was written, so nothing more was deleted. Run Test-PugHarmony -ReadData.", instance.Store.Description);
        }
    }

    private bool IsSound()
    {
        var state = instance.Copy.Verify();
        if (!state.IsRecoverable)
        {
            return false;
        }

        var (audit, keys, dump) = (new CopyAudit(instance.Store, state, isDumpFinished: false, instance.Job.Cancellation), instance.Keys.Everything(), state.Inventory.SealedDumps[0]);
        foreach (var (name, parts, isDump) in audit.Scripts.Where(script => script.IsDump ? script.Name == dump.Name : CopyInventory.GenerationOf(script.Name) > dump.Generation))
        {
            if (!_proven.Contains(name) && !audit.IsSound(parts, isDump, keys))
            {
                return false;
            }

            _proven.Add(name);
        }

        return true;
    }
}

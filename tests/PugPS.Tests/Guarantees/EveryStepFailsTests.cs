using PugPS.Engine.Instances;
using PugPS.Engine.Storage;

namespace PugPS.Tests.Guarantees;

/// <summary>A quick run gives every other step one kind of mishap in turn; a long one gives each step every kind.</summary>
public class EveryStepFailsTests
{
    public static MatrixTheoryData<StorageLayout, Mishap> Cases => new(Effort.Layouts, Enum.GetValues<Mishap>());

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_first_archive_survives_a_mishap_at_any_step(StorageLayout layout, Mishap mishap) => Sweep(FaultScenes.FirstArchive, layout, mishap);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_later_archive_survives_a_mishap_at_any_step(StorageLayout layout, Mishap mishap) => Sweep(FaultScenes.LaterArchive, layout, mishap);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Housekeeping_survives_a_mishap_at_any_step(StorageLayout layout, Mishap mishap) => Sweep(FaultScenes.Housekeeping, layout, mishap);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_repair_survives_a_mishap_at_any_step(StorageLayout layout, Mishap mishap) => Sweep(FaultScenes.Repair, layout, mishap);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_database_backup_survives_a_mishap_at_any_step(StorageLayout layout, Mishap mishap) => Sweep(FaultScenes.DatabaseBackup, layout, mishap);

    [Theory]
    [InlineData(Mishap.LostAnswer)]
    [InlineData(Mishap.Crash)]
    public void An_archive_on_mysql_and_s3_survives_a_mishap_at_any_step(Mishap mishap) =>
        Sweep(FaultScenes.LaterArchive, StorageLayout.Packed, mishap, CatalogKind.MySql, StoreKind.S3);

    private static void Sweep(Func<Rig, Scene> prepare, StorageLayout layout, Mishap mishap, CatalogKind catalog = CatalogKind.Sqlite, StoreKind store = StoreKind.Folder)
    {
        var stride = Effort.IsLong ? 1 : 2 * Enum.GetValues<Mishap>().Length;
        var spoiled = 0;
        for (var number = 1 + (((2 * (int)mishap) + Effort.Seed - 1) % stride); ; number += stride, spoiled++)
        {
            using var rig = Evidence.NewRig(layout, catalog, store);
            var (scene, fault) = (prepare(rig), new ScriptedFault(mishap, number));
            rig.Connectors = fault.Connectors;
            var thrown = Record.Exception(scene.Job);
            rig.Connectors = Connectors.Real;
            if (fault.Spoiled is not { } step)
            {
                Assert.Null(thrown);
                break;
            }

            if (Record.Exception(() => AssertSurvived(rig, scene, fault, thrown)) is { } failure)
            {
                rig.TakeErrors();
                Assert.Fail($"After step {number}, {step}: {failure}");
            }
        }

        Assert.True(spoiled > 0, "No fault fired.");
        TestContext.Current.SendDiagnosticMessage($"{prepare.Method.Name}, {layout}, {catalog}, {mishap}: {spoiled} steps spoiled.");
    }

    private static void AssertSurvived(Rig rig, Scene scene, ScriptedFault fault, Exception thrown)
    {
        Assert.Same(fault.Error, thrown);
        rig.AssertHolds(scene.Archived, scene.LostPaths);

        // Before the first dump nothing was archived, and there is nothing to recover.
        if (scene.Archived.Count > 0 || rig.Files().Count > 0)
        {
            using var spare = rig.SpareMachine();
            spare.RestoreDatabase(rig.Address.KeyFolder);
            spare.AssertHolds(scene.Archived, scene.LostPaths);
        }

        rig.Warnings.Clear();
        scene.Finish();
        Assert.DoesNotContain(rig.Warnings, warning => warning.Contains("already running", StringComparison.Ordinal));
        rig.AssertHarmonious();
        using var recovered = rig.Recovered();
        recovered.AssertHolds(scene.Archived.Union(Evidence.In(rig.Source)));
    }
}

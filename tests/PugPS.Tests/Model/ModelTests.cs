namespace PugPS.Tests.Model;

/// <summary>PUGTEST_LONG=1 plays more and longer sequences.</summary>
public class ModelTests
{
    private static readonly bool IsLong = Environment.GetEnvironmentVariable("PUGTEST_LONG") == "1";

    // Seed 11 recovers before the first backup.
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, IsLong ? 24 : 4).Union([11])];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_version_and_every_instant_matches_the_model_and_no_object_is_leaked(int seed)
    {
        using var run = new ModelRun(seed, seed % 4 == 0 ? [CatalogKind.Sqlite, CatalogKind.MySql] : [CatalogKind.Sqlite]);
        try
        {
            for (var step = 0; step < (IsLong ? 300 : 100); step++)
            {
                run.Step();
            }

            run.CheckEveryVersionAndInstant();
            run.CheckThatNothingLeaks();
        }
        catch
        {
            TestContext.Current.TestOutputHelper.WriteLine($"Seed {seed}: {string.Join("; ", run.Log)}");
            throw;
        }
    }
}

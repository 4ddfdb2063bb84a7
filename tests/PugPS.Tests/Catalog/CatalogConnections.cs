using PugPS.Engine.Catalog;
using PugPS.Engine.Catalog.Sql;
using PugPS.Engine.Configuration;

namespace PugPS.Tests.Catalog;

/// <summary>Connections to a rig's catalog that outlive one command.</summary>
internal static class CatalogConnections
{
    public static CatalogDatabase OpenCatalog(this Rig rig) => new(EngineOf(rig), "under test", rig.Cancellation);

    public static SqlSession OpenSession(this Rig rig) => EngineOf(rig).Connect();

    private static ISqlEngine EngineOf(Rig rig) => CatalogDatabase.EngineFor(InstanceSettings.Load(rig.Address).Catalog, rig.Cancellation);
}

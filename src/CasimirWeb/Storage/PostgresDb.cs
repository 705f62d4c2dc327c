using System.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace CasimirWeb.Storage;

internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : PortalDb(options)
{
    public static DbContextOptionsBuilder<PostgresDb> Options(string connectionString) =>
        new DbContextOptionsBuilder<PostgresDb>().UseNpgsql(connectionString);

    public override Task<StudyRecord?> LockAsync(string studyId) =>
        Studies.FromSql($"""SELECT * FROM "Studies" WHERE "Id" = {studyId} FOR NO KEY UPDATE""").SingleOrDefaultAsync();

    public override Task BeginSnapshotAsync() => Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);

    /// <summary>Lets dotnet-ef write migrations.</summary>
    private sealed class DesignTime : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(Options("Database=casimir").Options);
    }
}

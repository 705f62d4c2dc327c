using System.Diagnostics;
using CasimirWeb.Storage;
using CasimirWeb.Tests.Fixtures;
using Microsoft.EntityFrameworkCore;

namespace Benchmarks.Portal;

/// <summary>What a user of the portal waits for.</summary>
internal static class PortalSpeed
{
    public static async Task Figure2Async()
    {
        using var portal = await RunningPortal.StartAsync();
        Report.Figure("Start-up with a new store, until ready", portal.StartSeconds, "s");
        foreach (var run in new[] { "first run after start-up", "second run" })
        {
            var (first, end) = await portal.TimeAsync(RunningPortal.Piston());
            Report.AtMost($"Fig. 2 through the portal, {run}: first point", first, "s", 1);
            Report.AtMost($"Fig. 2 through the portal, {run}: all 25", end, "s", 5);
        }

        portal.Command.Process.Refresh();
        Report.AtMost("Peak memory of the portal's process", portal.Command.Process.PeakWorkingSet64 / 1e6, "MB", 400);

        await portal.TimeAsync(Plates.Study(Plates.Gaps(500)));
        Report.Figure("Queue and store for one point, from 1,000 that cost next to nothing", (await portal.TimeAsync(Plates.Study(Plates.Gaps(1000)))).End, "ms");
    }

    public static async Task WorkersAsync()
    {
        using var postgres = new PostgresServer();
        var shared = new Dictionary<string, string> { ["ConnectionString"] = postgres.NewDatabase() };
        using var portal = await RunningPortal.StartAsync(("ConnectionString", shared["ConnectionString"]), ("Cores", "0"));
        using var first = await WorkerOnAsync(core: 0);
        var one = await RateAsync();
        using var second = await WorkerOnAsync(core: 1);
        var two = await RateAsync();

        Report.Figure("One single-core worker on PostgreSQL, piston points at 0.1%", one, "points/s");
        Report.Figure("Two", two, "points/s");
        Report.AtLeast("Two workers against one", two / one, "times", 1.7);

        // Left free, a lone worker would store its results and collect its garbage on the second core.
        async Task<Command> WorkerOnAsync(int core)
        {
            var worker = await Command.WorkAsync(shared);
            using var pinning = Process.Start(new ProcessStartInfo("taskset", $"--all-tasks --cpu-list --pid {core} {worker.Process.Id}") { RedirectStandardOutput = true });
            await pinning.WaitForExitAsync();
            return worker;
        }

        async Task<double> RateAsync()
        {
            const int Points = 120;
            // A new worker spends its first few hundred points optimising its code.
            await portal.TimeAsync(RunningPortal.Piston(300));
            return Points / await portal.TimeByListAsync(RunningPortal.Piston(Points, 0.001));
        }
    }

    public static async Task ListAsync()
    {
        const int Count = 50_000;
        using var portal = await RunningPortal.StartAsync();
        await portal.TimeAsync(Plates.Study());
        using (var store = Store.Sqlite(Path.Combine(portal.DataDirectory, Store.FileName)))
        {
            // The list reads a study's row alone, so copies of one row stand for the rest.
            await using var db = store.Open();
            await db.Database.ExecuteSqlAsync($"""
                CREATE TEMP TABLE copies AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {Count - 1}) SELECT "Studies".* FROM "Studies", n;
                UPDATE copies SET "Id" = lower(hex(randomblob(16))), "Title" = 'Piston, run ' || rowid, "SearchText" = 'piston, run ' || rowid,
                    "CreatedAt" = datetime('now', (rowid - {Count}) || ' minutes');
                INSERT INTO "Studies" SELECT * FROM copies
                """);
        }

        foreach (var (what, query) in new[] { ("first page", ""), ("last page", "?page=2000"), ("a search", "?search=run+4242"), ("by status", "?status=done") })
        {
            var times = new List<double>();
            while (times.Count < 9)
            {
                times.Add(await portal.ReadAsync($"studies{query}"));
            }

            Report.AtMost($"The list of {(int)(await portal.Client.GetAsync("api/studies").JsonAsync())["total"]:N0} studies, {what}: median", times.Order().ElementAt(4), "ms", 200);
        }
    }
}

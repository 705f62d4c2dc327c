using CasimirWeb.Storage;
using Microsoft.AspNetCore.DataProtection;

namespace CasimirWeb.Accounts;

internal static class AccountsFeature
{
    public static void AddAccounts(this IServiceCollection services)
    {
        services.AddScoped<CurrentViewer>();
        services.AddScoped(provider => provider.GetRequiredService<Store>().Open());

        // In the store, so that every process reads the same cookies, also after a restart.
        services.AddDataProtection().SetApplicationName("CasimirWeb").PersistKeysToDbContext<PortalDb>();
    }

    public static Task<Viewer> ViewerAsync(this HttpContext http) => http.RequestServices.GetRequiredService<CurrentViewer>().GetAsync();
}

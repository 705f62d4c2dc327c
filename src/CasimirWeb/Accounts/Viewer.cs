namespace CasimirWeb.Accounts;

/// <summary>Who is asking.</summary>
internal sealed record Viewer(string? MemberId, string? Name, bool IsAdministrator)
{
    public static readonly Viewer Stranger = new(null, null, IsAdministrator: false);

    /// <summary>With accounts off, whoever reaches the portal may do everything.</summary>
    public static readonly Viewer Alone = new(null, null, IsAdministrator: true);

    public bool IsMember => MemberId is not null || IsAdministrator;

    public bool Manages(string? ownerId) => IsAdministrator || (MemberId is not null && MemberId == ownerId);
}

using CasimirWeb.Editor.Drafts;
using Microsoft.AspNetCore.Components;

namespace CasimirWeb.Editor;

/// <summary>A piece of the editor. It is drawn again whenever the session changes.</summary>
public abstract class EditorPart : ComponentBase
{
    [CascadingParameter]
    public EditorSession Session { get; set; } = null!;

    protected Draft Draft => Session.Draft;
}

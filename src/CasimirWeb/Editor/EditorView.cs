namespace CasimirWeb.Editor;

public enum EditorView
{
    /// <summary>The named parameters and the temperatures alone.</summary>
    Simple,
    Full,
    Json,
}

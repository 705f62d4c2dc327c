namespace CasimirWeb.Layout;

public enum Tone
{
    Info,
    Success,
    Warning,
    Danger,
}

namespace CasimirWeb.Layout;

public enum StateKind
{
    Empty,
    Waiting,
    Failed,
    NotFound,
}

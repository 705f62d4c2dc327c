namespace CasimirWeb.Editor.Drafts;

/// <summary>Undo and redo. The changes of one gesture, such as a drag or the typing in one field, are one step.</summary>
internal sealed class History(Draft first)
{
    private const int MostSteps = 200;

    private readonly List<Draft> steps = [first];
    private int position;
    private string? lastGesture;

    public Draft Current => steps[position];

    public bool CanUndo => position > 0;

    public bool CanRedo => position < steps.Count - 1;

    /// <param name="gesture">Null for a change that is a step of its own.</param>
    public void Record(Draft draft, string? gesture)
    {
        var kept = gesture is not null && gesture == lastGesture ? position : position + 1;
        steps.RemoveRange(kept, steps.Count - kept);
        steps.Add(draft);
        steps.RemoveRange(0, Math.Max(0, steps.Count - MostSteps));
        (position, lastGesture) = (steps.Count - 1, gesture);
    }

    /// <param name="count">Negative to undo.</param>
    public void Step(int count) => (position, lastGesture) = (Math.Clamp(position + count, 0, steps.Count - 1), null);
}

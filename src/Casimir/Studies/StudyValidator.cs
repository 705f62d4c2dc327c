namespace Casimir.Studies;

/// <summary>Says whether a study's force can be computed, at every sweep point.</summary>
public static class StudyValidator
{
    /// <summary>Empty if the study can run.</summary>
    public static IReadOnlyList<Problem> Check(Study study)
    {
        var problems = SizeRules.Check(study).ToList();
        for (var point = 0; problems.Count == 0 && point < study.PointCount; point++)
        {
            study.TrySceneAt(point, problems);
        }

        return problems;
    }
}

using Casimir.Materials.Import;
using Casimir.Studies;
using Casimir.Tables;

namespace CasimirWeb.Materials;

/// <summary>An import's result, or else what is wrong with its options or, under the field <see cref="File"/>, with the file.</summary>
internal sealed record ImportAttempt(ImportResult? Result, IReadOnlyList<Problem> Problems)
{
    public const string File = "file";

    public static ImportAttempt Of(byte[] file, IReadOnlyDictionary<string, string> answers)
    {
        var reader = new ImportAnswers(answers);
        var options = reader.ToOptions();
        try
        {
            return new(reader.Problems.Count == 0 ? MaterialImporter.Import(file, options) : null, reader.Problems);
        }
        catch (DataFileException problem)
        {
            return new(null, [new(File, problem.Message)]);
        }
    }

    public string? ProblemWith(string field) => Problems.FirstOrDefault(problem => problem.Field == field)?.Message;
}

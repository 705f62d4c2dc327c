using System.Text.Json;
using CasimirWeb.Api;
using CasimirWeb.Storage;
using CasimirWeb.Studies;
using Microsoft.AspNetCore.Diagnostics;

namespace CasimirWeb.Hosting;

/// <summary>Gives an exception that escaped a route the answer that fits its cause. Any other is a logged 500.</summary>
internal sealed partial class Failures(ILogger<Failures> log) : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        var answer = exception switch
        {
            BadHttpRequestException { InnerException: JsonException json } => Refusal.Invalid(
                json.Path is ['$', '.', .. var field] ? field : "$", "The body is not the JSON that this route takes, which openapi/v1.json describes.").ToResult(),
            BadHttpRequestException request => TypedResults.Problem(request.Message, statusCode: request.StatusCode),
            _ when Store.IsFault(exception) => Unavailable(exception),
            _ => null,
        };
        await (answer?.ExecuteAsync(httpContext) ?? Task.CompletedTask);
        return answer is not null;
    }

    private IResult Unavailable(Exception problem)
    {
        LogUnavailable(problem.GetBaseException().Message);
        return new Refusal(RefusalKind.Unavailable, "The portal's database is unavailable. Try again in a moment.").ToResult();
    }

    [LoggerMessage(LogLevel.Error, "A request failed in the database: {Reason}")]
    private partial void LogUnavailable(string reason);
}

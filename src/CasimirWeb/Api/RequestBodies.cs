namespace CasimirWeb.Api;

internal static class RequestBodies
{
    /// <summary>Null as soon as the body proves longer than the limit.</summary>
    public static async Task<byte[]?> ReadAsync(HttpRequest request, int maxBytes)
    {
        using var body = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (Math.Max(body.Length, request.ContentLength ?? 0) <= maxBytes)
        {
            var count = await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted);
            if (count == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, count);
        }

        return null;
    }
}

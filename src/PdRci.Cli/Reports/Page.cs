using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace PdRci.Cli;

/// <summary>The frame of a page that needs no other file. Its policy lets only our own script run, and loads nothing.</summary>
internal static class Page
{
    /// <summary>Text of any origin, made safe for an element or a quoted attribute.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(Show.Text(text));

    public static string Paragraphs(string text) => string.Concat(text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => $"<p>{Text(line)}</p>"));

    public static string Figure(string svg, string fileName) => $"""<figure>{svg}<button class="save" data-name="{fileName}.svg">Save SVG</button></figure>""";

    public static string Html(string title, string body)
    {
        var script = Resource("report.js");
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <link rel="icon" href="data:,">
            <title>{Text(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <main>
            {body}
            </main>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    /// <summary>A browser hashes a script after it has turned every line end into LF.</summary>
    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}

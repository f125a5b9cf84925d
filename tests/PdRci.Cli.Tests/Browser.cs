using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;

namespace PdRci.Cli.Tests;

/// <summary>A fact that needs Chromium, and is skipped without it.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.Program is null ? "Chromium is not on PATH." : null;
}

/// <summary>One tab of a headless Chromium of our own, driven through its DevTools protocol.</summary>
internal sealed class Browser : IDisposable
{
    private readonly ScratchFolder profile = new();
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
    private readonly Process process;
    private string? session;
    private int lastId;

    public Browser()
    {
        string[] flags =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--remote-debugging-port=0", $"--user-data-dir={profile.Root}", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), "about:blank",
        ];
        process = Process.Start(new ProcessStartInfo(Program!, flags) { RedirectStandardError = true })!;
    }

    public static string? Program { get; } = (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in (string[])["chromium", "chromium-browser", "google-chrome"]
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>The name and the parameters of each event so far.</summary>
    public List<(string Name, JsonElement Data)> Events { get; } = [];

    public async Task Open(string path)
    {
        const string Marker = "DevTools listening on ";
        var line = "";
        while (!line.StartsWith(Marker, StringComparison.Ordinal))
        {
            line = await process.StandardError.ReadLineAsync(patience.Token) ?? throw new InvalidOperationException($"Chromium ended after: {line}");
        }

        _ = process.StandardError.ReadToEndAsync();
        await socket.ConnectAsync(new(line[Marker.Length..]), patience.Token);
        var targetId = (await Send("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId").GetString();
        session = (await Send("Target.attachToTarget", new { targetId, flatten = true })).GetProperty("sessionId").GetString();
        foreach (var domain in (string[])["Page", "Runtime", "Log", "Network"])
        {
            await Send($"{domain}.enable", new { });
        }

        Events.Clear();
        await Send("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (await Evaluate("location.protocol + document.readyState") != "file:complete")
        {
            await Task.Delay(20, patience.Token);
        }
    }

    public async Task<string> Evaluate(string expression) =>
        (await Send("Runtime.evaluate", new { expression = $"String({expression})" })).GetProperty("result").GetProperty("value").GetString()!;

    public async Task Press(string key, int code)
    {
        await Send("Input.dispatchKeyEvent", new { type = "rawKeyDown", key, windowsVirtualKeyCode = code });
        await Send("Input.dispatchKeyEvent", new { type = "keyUp", key, windowsVirtualKeyCode = code });
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        Array.ForEach<IDisposable>([socket, process, patience, profile], part => part.Dispose());
    }

    private async Task<JsonElement> Send(string method, object arguments)
    {
        var id = ++lastId;
        object request = session is null ? new { id, method, @params = arguments } : new { id, method, @params = arguments, sessionId = session };
        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(request), WebSocketMessageType.Text, endOfMessage: true, patience.Token);
        while (true)
        {
            await using var stream = WebSocketStream.CreateReadableMessageStream(socket);
            var message = await JsonSerializer.DeserializeAsync<JsonElement>(stream, cancellationToken: patience.Token);
            if (message.TryGetProperty("id", out _))
            {
                return message.TryGetProperty("result", out var result) ? result : throw new InvalidOperationException($"{method}: {message}");
            }

            Events.Add((message.GetProperty("method").GetString()!, message.GetProperty("params")));
        }
    }
}

using System.Net;
using PdRci.Invariance;
using static PdRci.Cli.Page;

namespace PdRci.Cli;

/// <summary>The page of a result: the verdict and key figures, the pictures, then the matrices.</summary>
internal static class ResultPage
{
    public static string Html(Scene scene)
    {
        var result = scene.Result;
        string[] sections = [Header(scene), scene.CanBeDrawn ? Pictures(scene) + Filter(scene) : "", History(result), Matrices(result)];
        return Page.Html($"{result.Plant.Name}: invariant set", string.Join('\n', sections));
    }

    private static string Header(Scene scene)
    {
        var (result, verified) = (scene.Result, scene.Result.Verification.IsVerified);
        var cost = result.Plant.Gamma is null ? "" : $" Without disturbance, the cost from any state in {(result.VertexControl is null ? "it" : "the gain's set, under the gain,")} is at most γ.";
        var claim = result.Verification.Failure ?? $"Under its controller the state stays in the set and keeps the limits, for every ξ and every disturbance.{cost}";
        var ceiling = new[] { result.Ceiling, scene.CanBeDrawn ? scene.Ceiling?.Set.Volume : null }.Where(volume => volume >= result.Volume).Min();
        var figures = ResultSummary.Figures(result, ceiling).Select(figure => $"<div><dt>{Text(figure[0])}</dt><dd><b>{Text(figure[1])}</b>{Text(figure[2])}</dd></div>");
        return $"""
            <header>
            <h1>{Text(result.Plant.Name)}</h1>
            <div class="about"><p>{ResultSummary.Sizes(result.Plant)}</p>{Paragraphs(result.Plant.Description)}</div>
            <p class="verdict {(verified ? "good" : "bad")}"><b>{ResultSummary.Verdict(result)}.</b> {Text(claim)}</p>
            <dl class="figures">{string.Concat(figures)}</dl>
            <ul class="notes">{string.Concat(ResultSummary.Remarks(result).Select(remark => $"<li>{Text(remark)}</li>"))}</ul>
            </header>
            """;
    }

    private static string Pictures(Scene scene)
    {
        var (plant, same) = (scene.Result.Plant, scene.Result.Slices?.IsParameterIndependent ?? true);
        var pairs = SetPlot.Pairs(plant.StateCount).ToList();
        var plots = pairs.ConvertAll(pair => new SetPlot(scene, pair).Interactive(pairs.Count == 1 ? 680 : 400, pairs.Count == 1 ? 500 : 340));
        var data = ProblemFile.Text(writer =>
        {
            writer.WriteStartArray();
            foreach (var (i, frame) in scene.Frames.Index())
            {
                writer.WriteStartObject();
                writer.WriteString("xi", Xi(plant, frame));
                writer.WriteString("gain", Gain(frame));
                writer.WriteString("volume", Show.Number(frame.Volume));
                writer.WriteTexts("slice", plots.Select(plot => plot.Slices[i]));
                writer.WriteTexts("successors", plots.Select(plot => plot.Successors[i]));
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
        });

        var walk = plant.VertexCount == 1 ? "The plant has one vertex, so ξ is fixed."
            : plant.Box is not null ? "The parameters move through the corners of their ranges, one at a time."
            : $"ξ moves from vertex 1 to vertex {plant.VertexCount}{(plant.VertexCount > 2 ? ", through each in turn" : "")}.";
        return $"""
            <section id="set" class="{(pairs.Count == 1 ? "single" : "several")}">
            <h2>The set{(pairs.Count > 1 ? ", projected on pairs of states" : "")}</h2>
            <div class="stage">
            <aside>
            <div>
            <label for="position">{(plant.Box is null ? "Parameter ξ" : "Parameters")}</label>
            <input id="position" type="range" min="0" max="{scene.Frames.Count - 1}" value="0"{(plant.VertexCount == 1 ? " disabled" : "")}>
            <p>{walk}{(same && plant.VertexCount > 1 ? " All slices equal the set; the gain and the next states change." : "")}</p>
            </div>
            <dl>
            <dt>{(plant.Box is null ? "ξ" : "At")}</dt><dd id="xi">{Text(Xi(plant, scene.Frames[0]))}</dd>
            <dt>K(ξ)</dt><dd id="gain">{Gain(scene.Frames[0])}</dd>
            <dt>Slice volume</dt><dd id="volume">{Show.Number(scene.Frames[0].Volume)}</dd>
            </dl>
            <ul class="legend">{string.Concat(Legend(scene).Select(entry => $"<li class=\"key-{entry.Key}\">{entry.Label}</li>"))}</ul>
            </aside>
            <div class="plots">{string.Concat(plots.Zip(pairs, (plot, pair) => Figure(plot.Svg.ToString(), $"set-{pair.I + 1}-{pair.J + 1}")))}</div>
            </div>
            <script id="frames" type="application/json">{data}</script>
            </section>
            """;
    }

    private static string Filter(Scene scene) => !RecklessRuns.Suit(scene.Result) ? "" : $"""
        <section id="filter">
        <h2>The safety filter</h2>
        <p>A reckless controller ignores the state and holds the inputs at their limits. The filter changes its input as little as it must to keep the state in the set.</p>
        {Figure(new SetPlot(scene, SetPlot.Pairs(scene.Result.Plant.StateCount).First()).Filtered(), "filter")}
        </section>
        """;

    private static IEnumerable<(string Key, string Label)> Legend(Scene scene) => new (string Key, string Label, bool Shown)[]
    {
        ("set", "Invariant set", true),
        ("gain", "The gain's own set", scene.Result.VertexControl?.GainSet is not null),
        ("slice", "Slice at ξ", true),
        ("successors", "That slice one step later", true),
        ("vertex", "Slices at the vertices", scene.Result.Slices is { IsParameterIndependent: false }),
        ("ceiling", scene.Ceiling?.Status == BaselineStatus.Converged ? "Ceiling" : "Bound on the ceiling", scene.Ceiling is not null),
        ("limits", "State limits", scene.Limits is not null),
        ("runs", "Runs under random ξ and w", true),
    }.Where(entry => entry.Shown).Select(entry => (entry.Key, entry.Label));

    private static string Gain(Scene.Frame frame) => frame.Gain.ColumnCount <= Effort.RefinedStates ? Show.Matrix(frame.Gain) : "see below";

    private static string Xi(Plant plant, Scene.Frame frame) => plant.Box is { } box
        ? string.Join(", ", box.Parameters.Zip(box.Values(frame.Xi), (parameter, value) => $"{parameter.Name} = {Show.Number(value)}"))
        : frame.Xi.Length <= 4
        ? $"({string.Join(", ", frame.Xi.Select(weight => $"{weight:0.###}"))})"
        : string.Join(" + ", frame.Xi.Index().Where(entry => entry.Item > 0).Select(entry => $"{entry.Item:0.###} of vertex {entry.Index + 1}"));

    private static string History(SynthesisResult result) =>
        result.History.Any(step => step.Volume > 0) ? $"<section><h2>Volume at each step</h2>{Figure(HistoryPlot.Svg(result.History), "volume")}</section>" : "";

    private static string Matrices(SynthesisResult result) => $"""
        <section id="matrices">
        <h2>Gains and set matrices</h2>
        <p>{SetMatrices.Of(result).Formula} Each M(ξ) is Σ ξₖMᵏ.{(result.Plant.Box is null ? "" : " The vertices are the corners of the parameters' box, min first, with the first parameter changing slowest.")}</p>
        {string.Concat(Snippets.Of(result).Select((snippet, i) =>
            $"<details name=\"language\"{(i == 0 ? " open" : "")}><summary>{snippet.Language}</summary><button class=\"copy\">Copy</button><pre>{WebUtility.HtmlEncode(snippet.Code)}</pre></details>"))}
        </section>
        """;
}

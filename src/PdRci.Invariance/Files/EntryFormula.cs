namespace PdRci.Invariance;

/// <summary>An entry that is written as text: numbers and parameters with + − * / ^ and brackets, of degree at most 1 in each parameter.</summary>
internal sealed class EntryFormula
{
    private const int DeepestBrackets = 40;
    private const string Allowed = "Write it with numbers, the parameters' names, + - * / ^ and brackets, such as \"0.5 + 2*a\".";

    private readonly string text;
    private readonly ParameterBox box;
    private readonly Func<string, InvalidInputException> fault;
    private int position;
    private int depth;

    private EntryFormula(string text, ParameterBox box, Func<string, InvalidInputException> fault) =>
        (this.text, this.box, this.fault) = (text.Replace("**", "^", StringComparison.Ordinal).Replace('−', '-').Replace('·', '*').Replace('×', '*'), box, fault);

    /// <summary>The next sign that is no space, or 0 at the end.</summary>
    private char Next
    {
        get
        {
            Skip(char.IsWhiteSpace);
            return position < text.Length ? text[position] : default;
        }
    }

    /// <summary>The entry's value at each corner of the box.</summary>
    /// <param name="text">The entry.</param>
    /// <param name="box">The parameters, of which there may be none.</param>
    /// <param name="fault">Adds the place and the entry to a sentence that says what is wrong.</param>
    public static double[] AtCorners(string text, ParameterBox box, Func<string, InvalidInputException> fault)
    {
        var formula = new EntryFormula(text, box, fault);
        var values = formula.Sum().Values;
        if (formula.Next != default || formula.position < formula.text.Length)
        {
            throw formula.Unexpected();
        }

        return values.All(double.IsFinite) ? values : throw fault("It is not a finite number. Look for a division by 0.");
    }

    /// <summary>A text that gives exactly these values at the corners: each parameter's two ends, weighed by its distance from the other.</summary>
    public static string Through(ReadOnlySpan<double> values, IReadOnlyList<PlantParameter> parameters)
    {
        static string Show(double number) => number < 0 ? FormattableString.Invariant($"({number:R})") : FormattableString.Invariant($"{number:R}");
        if (!values.ContainsAnyExcept(values[0]))
        {
            return Show(values[0]);
        }

        var ((name, min, max, _), others) = (parameters[0], parameters.Skip(1).ToList());
        var (low, high) = (Through(values[..(values.Length / 2)], others), Through(values[(values.Length / 2)..], others));
        return low == high || min == max ? low : $"({low}*(({Show(max)} - {name})/{Show(max - min)}) + {high}*(({name} - {Show(min)})/{Show(max - min)}))";
    }

    private Term Sum()
    {
        var sum = Product();
        while (Next is '+' or '-')
        {
            var sign = text[position++] == '+' ? 1 : -1;
            sum = sum.With(Product(), (a, b) => a + (sign * b));
        }

        return sum;
    }

    private Term Product()
    {
        var product = Signed();
        while (Next is '*' or '/')
        {
            var (divides, factor) = (text[position++] == '/', Signed());
            CheckDegree(divides ? factor.Parameters : factor.Parameters & product.Parameters);
            product = product.With(factor, (a, b) => divides ? a / b : a * b);
        }

        return product;
    }

    private Term Signed()
    {
        if (++depth > DeepestBrackets)
        {
            throw fault($"It is nested more than {DeepestBrackets} deep. Simplify it.");
        }

        var term = Next is '+' or '-' ? (text[position++] == '+' ? Signed() : Constant(-1).With(Signed(), (a, b) => a * b)) : Power();
        depth--;
        return term;
    }

    private Term Power()
    {
        var term = Atom();
        if (Next is not ('^' or '²'))
        {
            return term;
        }

        var exponent = text[position++] == '²' ? Constant(2) : Next is '+' or '-' ? Constant(text[position++] == '+' ? 1 : -1).With(Atom(), (a, b) => a * b) : Atom();
        CheckDegree(exponent.Parameters | (exponent.Values[0] is 0 or 1 ? 0 : term.Parameters));
        return Next == '^' ? throw fault("Languages differ on a^b^c. Add brackets.") : term.With(exponent, Math.Pow);
    }

    private Term Atom()
    {
        if (Next == '(')
        {
            position++;
            var inner = Sum();
            position = Next == ')' ? position + 1 : throw Unexpected();
            return inner;
        }

        return char.IsAsciiDigit(Next) || Next == '.' ? Number() : PlantChecks.IsInName(Next) ? Name() : throw Unexpected();
    }

    private Term Number()
    {
        var start = position;
        Skip(letter => char.IsAsciiDigit(letter) || letter == '.');
        if (text.AsSpan(position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            position += 2;
            Skip(char.IsAsciiDigit);
        }

        return MatrixText.TryNumber(text[start..position], out var number) ? Constant(number) : throw fault($"{JsonItem.Quote(text[start..position])} is not a finite number.");
    }

    private Term Name()
    {
        var start = position;
        Skip(PlantChecks.IsInName);
        var (name, names) = (text[start..position], box.Parameters.Select(parameter => parameter.Name).ToList());
        if (names.IndexOf(name) is >= 0 and var i)
        {
            return new([.. Enumerable.Range(0, box.CornerCount).Select(k => box.Corner(k)[i])], 1 << i);
        }

        return name is "pi" or "π" ? Constant(Math.PI) : throw fault(
            Next == '(' ? $"There are no functions such as {JsonItem.Quote(name)}. Write its value, or if it varies: {PlantParameter.Restating}"
            : name.ToUpperInvariant() is "INF" or "INFINITY" or "NAN" ? "Every entry of a matrix must be finite."
            : $"No parameter is called {JsonItem.Quote(name)}. {(names.Count > 0 ? Spelling.Suggest(name, names, "parameters") : "Write its value, or list it under \"parameters\" with its min and max.")}");
    }

    private void Skip(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }

    private Term Constant(double value) => new([.. Enumerable.Repeat(value, box.CornerCount)], 0);

    private void CheckDegree(int offenders)
    {
        if (offenders != 0)
        {
            throw fault($"It is not of degree 1 in {box.Parameters[int.TrailingZeroCount(offenders)].Name}, so the corners of the range do not cover it. {PlantParameter.Restating}");
        }
    }

    private InvalidInputException Unexpected() => fault(Next switch
    {
        _ when position == text.Length => $"It ends too early. {Allowed}",
        ',' => "Write decimals with a point.",
        var sign when sign == '(' || PlantChecks.IsInName(sign) => $"An operator is missing before {JsonItem.Quote(text[position..])}. Write a product with *.",
        _ => $"It cannot be read from {JsonItem.Quote(text[position..])} on. {Allowed}",
    });

    /// <summary>A part of a formula: its value at each corner, and a bit for each parameter that it holds.</summary>
    private sealed record Term(double[] Values, int Parameters)
    {
        public Term With(Term other, Func<double, double, double> operation) => new([.. Values.Zip(other.Values, operation)], Parameters | other.Parameters);
    }
}

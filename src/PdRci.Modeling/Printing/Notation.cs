using System.Text;

namespace PdRci.Modeling;

/// <summary>How the pieces of a formula are spelt. The generator compiles this file too, to spell template bodies.</summary>
internal abstract class Notation
{
    public static Notation Text { get; } = new TextNotation();

    public static Notation Latex { get; } = new LatexNotation();

    public abstract string Star { get; }

    public abstract string Name(string name);

    /// <summary>A spelt name, for the second or a later variable that has it.</summary>
    public abstract string Namesake(string name, int number);

    public abstract string Number(string digits);

    /// <summary>One of the signs ≽ ≼ ≻ ≺ ≥ ≤ &gt; &lt; = ⊗ × …, as this notation writes it.</summary>
    public abstract string Sign(char sign);

    public abstract string Group(string inner);

    public abstract string Transpose(string operand);

    public abstract string Product(string left, string right);

    public abstract string Index(string operand, string index);

    public abstract string Call(string function, string arguments);

    public abstract string Block(IEnumerable<IEnumerable<string>> rows);

    private sealed class TextNotation : Notation
    {
        public override string Star => "*";

        public override string Name(string name) => new([.. name.Select(c => char.IsControl(c) ? ' ' : c)]);

        public override string Namesake(string name, int number) => FormattableString.Invariant($"{name}#{number}");

        public override string Number(string digits) => digits;

        public override string Sign(char sign) => sign.ToString();

        public override string Group(string inner) => $"({inner})";

        public override string Transpose(string operand) => operand + "ᵀ";

        public override string Product(string left, string right) => $"{left}·{right}";

        public override string Index(string operand, string index) => $"{operand}[{index}]";

        public override string Call(string function, string arguments) => $"{function}({arguments})";

        public override string Block(IEnumerable<IEnumerable<string>> rows) =>
            $"[{string.Join("; ", rows.Select(row => string.Join(", ", row)))}]";
    }

    private sealed class LatexNotation : Notation
    {
        private const string Symbols = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ≽≼≻≺≥≤⊗×…\\^~";

        private static readonly string[] Commands =
            ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega " +
             "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega succeq preceq succ prec ge le otimes times dots backslash wedge sim").Split(' ');

        public override string Star => @"\star";

        /// <summary>Reads "P_1" and "P1" as subscripts, "Kbar" and "K̄" as a bar and "ξ⁺" as a superscript. Other signs are escaped.</summary>
        public override string Name(string name)
        {
            var underscore = name.IndexOf('_');
            if (underscore > 0 && underscore < name.Length - 1)
            {
                return Index(Name(name.Substring(0, underscore)), name.Substring(underscore + 1));
            }

            var stem = name.TrimEnd("0123456789".ToCharArray());
            if (stem.Length > 0 && stem.Length < name.Length)
            {
                return Index(Name(stem), name.Substring(stem.Length));
            }

            return name.Length > 1 && name[name.Length - 1] == '⁺' ? Name(name.Substring(0, name.Length - 1)) + "^{+}"
                : name.Length > 1 && name.Substring(1) is "bar" or "\u0304" ? $@"\bar{{{Escape(name.Substring(0, 1))}}}"
                : name.Length > 1 ? $@"\mathit{{{Escape(name)}}}"
                : Escape(name);
        }

        public override string Namesake(string name, int number) => FormattableString.Invariant($"{Scripted(name, '^')}^{{({number})}}");

        public override string Number(string digits) => digits.Split('e') is { Length: 2 } parts
            ? (parts[0] == "1" ? "" : parts[0] + @" \cdot ") + $"10^{{{parts[1]}}}"
            : digits;

        public override string Sign(char sign) => Escape(sign.ToString());

        public override string Group(string inner) => $@"\left({inner}\right)";

        public override string Transpose(string operand) => Scripted(operand, '^') + @"^{\top}";

        public override string Product(string left, string right) => char.IsDigit(right[0]) ? $@"{left} \cdot {right}" : $"{left} {right}";

        public override string Index(string operand, string index) => $"{Scripted(operand, '_')}_{{{Escape(index)}}}";

        public override string Call(string function, string arguments) => $@"\operatorname{{{Escape(function)}}}{Group(arguments)}";

        public override string Block(IEnumerable<IEnumerable<string>> rows) =>
            $@"\begin{{bmatrix}} {string.Join(@" \\ ", rows.Select(row => string.Join(" & ", row)))} \end{{bmatrix}}";

        /// <summary>Braces keep a second subscript or superscript legal.</summary>
        private static string Scripted(string operand, char script) => operand.Any(c => c == script) ? $"{{{operand}}}" : operand;

        private static string Escape(string text)
        {
            var latex = new StringBuilder();
            foreach (var c in text)
            {
                var symbol = Symbols.IndexOf(c);
                latex.Append(symbol >= 0 ? $@"\{Commands[symbol]} "
                    : c is '#' or '$' or '%' or '&' or '_' or '{' or '}' ? $@"\{c}"
                    : c == ' ' || char.IsControl(c) ? @"\,"
                    : c.ToString());
            }

            return latex.ToString().TrimEnd();
        }
    }
}

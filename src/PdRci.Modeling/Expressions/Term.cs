namespace PdRci.Modeling;

/// <summary>Value times one coordinate of a variable (times 1 if there is none), at one entry of a matrix.</summary>
internal readonly record struct Term(Unknown? Unknown, int Coordinate, int Row, int Column, double Value)
{
    public Term At(int row, int column, double value) => new(Unknown, Coordinate, row, column, value);
}

/// <summary>The terms that one monomial of the parameters multiplies. An entry may occur more than once.</summary>
/// <param name="Monomial">The monomial.</param>
/// <param name="Terms">The terms.</param>
/// <param name="IsMirrored">The part stands for its terms plus their transposes. Only <see cref="Affine.Compact"/> has such parts.</param>
internal readonly record struct Part(Monomial Monomial, Term[] Terms, bool IsMirrored = false);

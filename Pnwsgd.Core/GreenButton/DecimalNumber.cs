namespace Pnwsgd.Core.GreenButton;

/// <summary>Digits times a power of ten, with no trailing zeros: the shortest decimal that stands for a double.</summary>
internal readonly record struct DecimalNumber(long Digits, int Exponent)
{
    /// <summary>The most that ESPI's 48 bits hold.</summary>
    private const long Largest = (1L << 47) - 1;

    /// <summary>The least multiplier with which the number still fits.</summary>
    public int FinestMultiplier
    {
        get
        {
            var (digits, exponent) = (Math.Abs(Digits), Exponent);
            for (; digits is > 0 and <= Largest / 10; exponent--)
            {
                digits *= 10;
            }

            for (; digits > Largest; exponent++)
            {
                digits = (digits + 9) / 10;
            }

            return digits == 0 ? int.MinValue : exponent;
        }
    }

    public static DecimalNumber Of(double number)
    {
        Span<char> buffer = stackalloc char[32];
        number.TryFormat(buffer, out var length, "R", CultureInfo.InvariantCulture);
        var text = buffer[..length];
        var (mark, point) = (text.IndexOf('E') is var e and >= 0 ? e : length, text.IndexOf('.'));
        var digits = 0L;
        var exponent = (mark < length ? int.Parse(text[(mark + 1)..], CultureInfo.InvariantCulture) : 0) - (point < 0 ? 0 : mark - point - 1);
        foreach (var c in text[..mark])
        {
            digits = char.IsAsciiDigit(c) ? (digits * 10) + (c - '0') : digits;
        }

        for (; digits != 0 && digits % 10 == 0; exponent++)
        {
            digits /= 10;
        }

        return new DecimalNumber(number < 0 ? -digits : digits, exponent);
    }

    /// <summary>The usual one if it will do. Otherwise steps of a thousand, which ESPI names, as far as it fits.</summary>
    public static int Multiplier(int usual, int finest, int needed) =>
        Math.Max(finest, needed >= usual ? usual : (int)Math.Floor(needed / 3.0) * 3);

    public int Multiplier(int usual) => Multiplier(usual, FinestMultiplier, Exponent);

    public DecimalNumber Times(int powerOfTen) => this with { Exponent = Exponent + powerOfTen };

    public double ToDouble()
    {
        Span<char> text = stackalloc char[40];
        text.TryWrite(CultureInfo.InvariantCulture, $"{Digits}E{Exponent}", out var length);
        return double.Parse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public bool IsWholeAt(int multiplier) => Digits == 0 || Exponent >= multiplier;

    /// <summary>The nearest whole number of that power of ten, which must be no less than <see cref="FinestMultiplier"/>.</summary>
    public long At(int multiplier) =>
        Digits == 0 || multiplier - Exponent > 18 ? 0
        : Exponent >= multiplier ? Digits * PowerOfTen(Exponent - multiplier)
        : (long)decimal.Round((decimal)Digits / PowerOfTen(multiplier - Exponent));

    private static long PowerOfTen(int exponent) => exponent == 0 ? 1 : 10 * PowerOfTen(exponent - 1);
}

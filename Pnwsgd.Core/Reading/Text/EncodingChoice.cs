using System.Text;
using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Reading.Text;

/// <summary>Weighs a file's byte-order mark, its XML declaration, its source's setting and its bytes. The bytes have the last word.</summary>
internal sealed partial class EncodingChoice(ReadContext context)
{
    private const string Remedy = "Save the file as UTF-8, or ask the operator to set the source's Encoding.";

    private Encoding? _declared;

    /// <summary>Decides from the start of the file. Null means that the choice can wait for the first byte beyond ASCII.</summary>
    public Encoding? AtStart(ReadOnlySpan<byte> start, out int markLength)
    {
        (var marked, markLength) = Encodings.Marked(start);
        var opening = Encoding.GetEncoding((marked ?? Encoding.Latin1).CodePage).GetString(start[markLength..Math.Min(start.Length, 2048)]);
        if (Declaration().Match(opening) is { Success: true } declaration)
        {
            var name = declaration.Groups[1].Value;
            _declared = Encodings.Named(name)
                ?? throw new RefusalException(
                    DiagnosticCode.BadEncoding,
                    $"The XML declaration names the unknown encoding {Wording.Quote(name)}. Save the file as UTF-8 and declare that.",
                    1
                );
            if (marked is null ? _declared.UnicodeWidth() > 8 : _declared.UnicodeWidth() != marked.UnicodeWidth())
            {
                Contradicted(marked?.WebName ?? "an 8-bit encoding");
                _declared = null;
            }
        }

        // Some code pages use no byte beyond ASCII, so a named one cannot wait.
        return marked ?? ((_declared ?? context.Options.Encoding)?.UnicodeWidth() == 0 ? FromAllBytes() : null);
    }

    public Encoding FromAllBytes()
    {
        var survey = ByteSurvey.Of(context.File, context.Cancellation);
        var declaredPage = _declared?.UnicodeWidth() == 0 ? _declared : null;
        var configuredPage = context.Options.Encoding?.UnicodeWidth() == 0 ? context.Options.Encoding : null;
        if (survey.OtherBytes == 0)
        {
            // Western text is never well-formed UTF-8 by chance. A few East Asian characters can be.
            if (
                (declaredPage ?? configuredPage) is { } page
                && (survey.Utf8Sequences == 0 || (!page.IsSingleByte && survey.Utf8Sequences < 4))
            )
            {
                return page;
            }

            return declaredPage is null ? Encodings.Utf8 : Contradicted(Encodings.Utf8);
        }

        if (declaredPage is not null and not ASCIIEncoding)
        {
            // Files that say ISO-8859-1 use Windows' dashes and quotes where that standard has control codes.
            return declaredPage.CodePage == Encoding.Latin1.CodePage ? Encodings.Windows1252 : declaredPage;
        }

        if (configuredPage is not null)
        {
            return _declared is null ? configuredPage : Contradicted(configuredPage);
        }

        if (survey.Utf8Sequences > 0 || context.Options.Encoding is not null)
        {
            throw new RefusalException(
                DiagnosticCode.BadEncoding,
                $"This line is not UTF-8, so the file mixes encodings, is damaged, or uses another code page. {Remedy}",
                survey.FirstOtherLine
            );
        }

        if (survey.FirstForeignLine > 0)
        {
            throw new RefusalException(
                DiagnosticCode.BadEncoding,
                $"The file's encoding is neither UTF-8 nor Windows-1252. {Remedy}",
                survey.FirstForeignLine
            );
        }

        if (_declared is not null)
        {
            return Contradicted(Encodings.Windows1252);
        }

        context.Log.Add(
            DiagnosticCode.EncodingRepaired,
            $"The file is not UTF-8 and was read as Windows-1252. {Remedy}",
            new Place(survey.FirstOtherLine)
        );
        return Encodings.Windows1252;
    }

    private Encoding Contradicted(Encoding actual)
    {
        Contradicted(actual.WebName);
        return actual;
    }

    private void Contradicted(string actual) =>
        context.Log.Add(
            DiagnosticCode.EncodingRepaired,
            $"The XML declaration says {_declared?.WebName}, but the bytes are {actual} and were read so. Make the declaration match.",
            new Place(1)
        );

    [GeneratedRegex("""\A\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)""")]
    private static partial Regex Declaration();
}

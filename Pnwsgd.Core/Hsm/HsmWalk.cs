using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.Hsm;

/// <summary>Goes through a message once, with its header and then one transaction or acknowledgement in memory at a time.</summary>
internal static class HsmWalk
{
    /// <param name="xml">On the root.</param>
    /// <param name="limits">The settings.</param>
    /// <param name="take">Takes each part once it is whole.</param>
    /// <param name="begun">Is called with the input on a part's start, for what must be known even if the part never ends.</param>
    public static void Run(XmlInput xml, Limits limits, Action<XmlPart> take, Action? begun = null)
    {
        // Base64 is a third longer than its bytes, and is broken into lines.
        var longestPayload = limits.PayloadBytes * 3 / 2;

        void ReadPart()
        {
            begun?.Invoke();
            take(XmlPart.Read(xml, _ => true, new Allowance(limits, "One transaction", longestPayload)));
        }

        xml.AllowLongText(longestPayload, line => TooLarge(limits, line));
        xml.ReadChildren(() =>
        {
            if (xml.Reader.LocalName == "Header")
            {
                ReadPart();
            }
            else
            {
                xml.ReadChildren(ReadPart);
            }
        });
        xml.ReadToEnd();
    }

    public static RefusalException TooLarge(Limits limits, int line) =>
        Limits.Exceeded(
            $"The message holds more than {Wording.Number(limits.PayloadBytes)} bytes of COMTRADE. Send fewer blocks in each",
            nameof(Limits.PayloadBytes),
            line
        );

    /// <summary>A time without an offset is market time.</summary>
    public static DateTime? MarketTime(this PartValues values, XmlPart? part) => values.Time(part, zoneIfNone: "+10:00");
}

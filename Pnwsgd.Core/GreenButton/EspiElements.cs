using System.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Writes the content of ESPI's resources, in the order of its schema.</summary>
internal static class EspiElements
{
    private const int LongestText = 256;

    public static void WriteUsagePoint(XmlWriter xml, UsagePoint point)
    {
        if (point.ServiceKind is { } kind)
        {
            xml.WriteStartElement("ServiceCategory", Espi.Namespace);
            xml.Number("kind", CodeList.Services.CodeOf(kind));
            xml.WriteEndElement();
        }

        if ((point.DeliveryPoint ?? point.TariffProfile ?? point.CustomerAgreement) is not null)
        {
            xml.WriteStartElement("serviceDeliveryPoint", Espi.Namespace);
            xml.Text("name", point.DeliveryPoint);
            xml.Text("tariffProfile", point.TariffProfile);
            xml.Text("customerAgreement", point.CustomerAgreement);
            xml.WriteEndElement();
        }
    }

    /// <summary>The schema requires all four. A rule that is not hexadecimal is written as "none", and kept in an extension.</summary>
    public static void WriteLocalTime(XmlWriter xml, LocalTime time)
    {
        static string Rule(string? rule) => rule is { Length: 2 or 4 or 6 or 8 } && rule.All(char.IsAsciiHexDigit) ? rule : "FFFFFFFF";

        if (time.SavingOffset is null || Rule(time.StartRule) != time.StartRule || Rule(time.EndRule) != time.EndRule)
        {
            var saving = time.SavingOffset?.ToString(CultureInfo.InvariantCulture);
            xml.Sent(("dstEndRule", time.EndRule), ("dstOffset", saving), ("dstStartRule", time.StartRule));
        }

        xml.Text("dstEndRule", Rule(time.EndRule));
        xml.Number("dstOffset", time.SavingOffset ?? 0);
        xml.Text("dstStartRule", Rule(time.StartRule));
        xml.Number("tzOffset", time.Offset);
    }

    /// <summary>The model's core elements are always written, as "none" where they are not known.</summary>
    public static void WriteReadingType(XmlWriter xml, ReadingType type)
    {
        foreach (var element in ReadingType.Fields.GroupBy(field => field.Element))
        {
            if (element.First() is { Part: null } field)
            {
                xml.Number(
                    field.Element,
                    type[field.Column] ?? (field.Column is "Direction" or "Kind" or "Multiplier" or "Units" ? 0 : null)
                );
            }
            else if (element.Any(part => type[part.Column] is not null))
            {
                xml.WriteStartElement(element.Key, Espi.Namespace);
                element.ToList().ForEach(part => xml.Number(part.Part!, type[part.Column]));
                xml.WriteEndElement();
            }
        }
    }

    public static void WriteBlock(XmlWriter xml, ReadingType type, IReadOnlyList<ExportedReading> readings)
    {
        var (first, last) = (readings.Min(reading => reading.Start), readings.Max(reading => reading.End));
        if (CanHold(first, last))
        {
            xml.Period("interval", first, last);
        }

        var (tier, timeOfUse, criticalPeak) = (type["ConsumptionTier"], type["TimeOfUse"], type["CriticalPeak"]);
        foreach (var reading in readings)
        {
            xml.WriteStartElement("IntervalReading", Espi.Namespace);
            xml.Number(
                "cost",
                reading.Cost is { } cost ? (long)Math.Round(DecimalNumber.Of(cost).Times(-EspiValues.MoneyMultiplier).ToDouble()) : null
            );
            foreach (
                var quality in reading.Quality == type.DefaultQuality ? [] : reading.Quality?.Split(IntervalBlocks.QualitySeparator) ?? []
            )
            {
                xml.WriteStartElement("ReadingQuality", Espi.Namespace);
                xml.Number("quality", CodeList.Qualities.CodeOf(quality));
                xml.WriteEndElement();
            }

            xml.Period("timePeriod", reading.Start, reading.End);
            xml.Number("value", reading.Value?.At(type.Multiplier));
            xml.Number("consumptionTier", reading.Rate.Tier == tier ? null : reading.Rate.Tier);
            xml.Number("tou", reading.Rate.TimeOfUse == timeOfUse ? null : reading.Rate.TimeOfUse);
            xml.Number("cpp", reading.Rate.CriticalPeak == criticalPeak ? null : reading.Rate.CriticalPeak);
            xml.WriteEndElement();
        }
    }

    /// <summary>A duration has 32 bits, which is 136 years.</summary>
    public static bool CanHold(DateTime start, DateTime end) => (end - start).TotalSeconds < uint.MaxValue;

    public static long Seconds(DateTime time) => (time.ToSecond() - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond;

    public static void Period(this XmlWriter xml, string name, DateTime start, DateTime end)
    {
        xml.WriteStartElement(name, Espi.Namespace);
        xml.Microseconds(("start", start), ("end", end));
        xml.Number("duration", Seconds(end) - Seconds(start));
        xml.Number("start", Seconds(start));
        xml.WriteEndElement();
    }

    /// <summary>Writes nothing if all the times are whole seconds.</summary>
    public static void Microseconds(this XmlWriter xml, params (string Name, DateTime Time)[] times)
    {
        if (Array.Exists(times, each => each.Time != each.Time.ToSecond()))
        {
            xml.WriteStartElement("extension", Espi.Namespace);
            xml.WriteStartElement("microseconds", Espi.Extensions);
            foreach (var (name, time) in times)
            {
                xml.WriteAttributeString(name, XmlConvert.ToString((time - time.ToSecond()).Ticks / TimeSpan.TicksPerMicrosecond));
            }

            xml.WriteEndElement();
            xml.WriteEndElement();
        }
    }

    /// <summary>Keeps the true text of children for which the schema needs a stand-in. Null is for one that was not sent.</summary>
    public static void Sent(this XmlWriter xml, params (string Name, string? Text)[] children)
    {
        xml.WriteStartElement("extension", Espi.Namespace);
        xml.WriteStartElement("sent", Espi.Extensions);
        Array.ForEach(children, child => xml.WriteAttributeString(child.Name, child.Text));
        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    public static void Number(this XmlWriter xml, string name, long? number) =>
        xml.Text(name, number is null ? null : XmlConvert.ToString(number.Value));

    private static void Text(this XmlWriter xml, string name, string? text)
    {
        if (text is not null)
        {
            xml.WriteElementString(name, Espi.Namespace, Diagnostics.Wording.Shorten(text, LongestText));
        }
    }
}

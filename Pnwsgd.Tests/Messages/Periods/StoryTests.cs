namespace Pnwsgd.Tests.Messages.Periods;

/// <summary>
/// Each story has a stream with a reading on each of six days, and gives a column's value on each. Its ids start with $, so that all
/// stories can share their files. The locations $n and $s are on the feeders F1 and F2.
/// </summary>
public sealed class StoryTests(StoreKind store) : StoreContract(store)
{
    private const string Meter = "1 stream $x; 1 device $m1 1 - $n $x";
    private const string Named = "1 stream $x $m1 $n; 1 device $m1 1 - $n $x";

    private static readonly (string Name, string Lines, string Column, string Days)[] Stories =
    [
        ("a meter moves", $"{Meter}; 5 device $m1 3 - $s $x", "FeederID", "F1 F1 F2 F2 F2 F2"),
        ("its place is corrected", $"{Meter}; 5 device $m1 1 - $s $x", "FeederID", "F2 F2 F2 F2 F2 F2"),
        ("its move is dated earlier", $"{Meter}; 5 device $m1 4 - $s $x; 6 device $m1 2 - $s $x", "FeederID", "F1 F2 F2 F2 F2 F2"),
        ("its move is taken back", $"{Meter}; 5 device $m1 3 - $s $x; 6 device $m1 1 - $n $x", "FeederID", "F1 F1 F1 F1 F1 F1"),
        ("it moves back", $"{Meter}; 3 device $m1 3 - $s $x; 6 device $m1 5 - $n $x", "FeederID", "F1 F1 F2 F2 F1 F1"),
        ("its removal is told late", $"{Meter}; 5 device $m1 4 - $s $x; 6 device $m1 1 3 $n $x", "FeederID", "F1 F1 - F2 F2 F2"),
        ("it is sent without a date", $"{Meter}; 5 device $m1 3 - $s $x; 6 device $m1 - - $s $x", "FeederID", "F1 F1 F2 F2 F2 F2"),
        ("it ends without a start", "1 stream $x; 1 device $m1 2 - $n $x; 5 device $m1 - 4 $n $x", "DeviceID", "- $m1 $m1 - - -"),
        ("that end is corrected", $"{Meter}; 5 device $m1 - 3 $n $x; 6 device $m1 - 5 $n $x", "DeviceID", "$m1 $m1 $m1 $m1 - -"),
        ("it is replaced", $"{Meter}; 5 device $m1 1 3 $n $x; 5 device $m2 3 - $n $x", "DeviceID", "$m1 $m1 $m2 $m2 $m2 $m2"),
        ("it is retired and replaced", $"{Meter}; 4 retire $m1 3; 5 device $m2 4 - $n $x", "DeviceID", "$m1 $m1 - $m2 $m2 $m2"),
        ("two meters are in doubt", $"{Meter}; 5 device $m2 3 - $n $x", "DeviceID", "$m1 $m1 - - - -"),
        ("but not their place", $"{Meter}; 5 device $m2 3 - $n $x", "FeederID", "F1 F1 F1 F1 F1 F1"),
        ("two places are in doubt", $"{Meter}; 5 device $m2 3 - $s $x", "FeederID", "F1 F1 - - - -"),
        ("the stream settles it", $"{Meter}; 3 device $m2 3 - $n $x; 5 stream $x $m2", "DeviceID", "$m1 $m1 $m2 $m2 $m2 $m2"),
        ("an old record does not", "1 stream $x $m1; 1 device $m1 1 - $n; 3 device $m2 3 - $n $x", "DeviceID", "$m1 $m1 - - - -"),
        ("a stream changes device", "1 stream $x $m1; 4 stream $x $m2", "DeviceID", "$m1 $m1 $m1 $m2 $m2 $m2"),
        (
            "it is told after the exchange",
            "1 stream $x $m1; 5 stream $x $m2; 5 device $m1 1 3 $n; 5 device $m2 3 - $n",
            "DeviceID",
            "$m1 $m1 $m2 $m2 $m2 $m2"
        ),
        (
            "it is told before the exchange",
            "1 stream $x $m1; 2 stream $x $m2; 5 device $m1 1 4 $n; 5 device $m2 4 - $n",
            "DeviceID",
            "$m1 $m1 $m1 $m2 $m2 $m2"
        ),
        (
            "its meter goes to another stream",
            "1 stream $x $m1 $n; 1 device $m1 1 - $n $x; 3 device $m1 3 - $s $y",
            "ServiceLocationID",
            "$n $n $n $n $n $n"
        ),
        ("it goes with its meter", "1 stream $x $m1 $n; 1 device $m1 1 - $n; 5 device $m1 3 - $s", "FeederID", "F1 F1 F2 F2 F2 F2"),
        ("and its correction", $"{Named}; 5 device $m1 1 - $s $x", "FeederID", "F2 F2 F2 F2 F2 F2"),
        ("and its successor", $"{Named}; 5 device $m1 - 3 $n $x; 5 device $m2 3 - $s $x", "FeederID", "F1 F1 F2 F2 F2 F2"),
        ("it does not jump back", $"{Named}; 2 device $m1 2 4 $s $x; 5 device $m2 5 - $s $x", "FeederID", "F1 F2 F2 - F2 F2"),
        ("it stays when its meter ends", $"{Named}; 5 device $m1 - 3 $n $x", "FeederID", "F1 F1 F1 F1 F1 F1"),
        ("it stays with a distant successor", $"{Named}; 3 device $m2 3 - $s; 3 stream $x $m2 $n; 3 retire $m1 3", "FeederID", "F1 F1 F1 F1 F1 F1"),
        (
            "a filled blank moves no meter",
            $"{Meter}; 4 device $m1 - 3 $n $x; 4 device $m2 3 - $s $x; 5 stream $x $m2 $s",
            "FeederID",
            "F1 F1 F2 F2 F2 F2"
        ),
        ("it leaves its meter behind", $"{Named}; 4 stream $x $m1 $s", "FeederID", "F1 F1 F1 F2 F2 F2"),
        ("it measures another place", "1 stream $x $m1 $s; 1 device $m1 1 - $n", "FeederID", "F2 F2 F2 F2 F2 F2"),
        ("a stream changes place", "3 stream $x - $n; 5 stream $x - $s", "FeederID", "F1 F1 F1 F1 F2 F2"),
        ("its place is filled in", "1 stream $x; 5 stream $x - $s", "FeederID", "F2 F2 F2 F2 F2 F2"),
        ("its type is corrected", "1 stream $x - $n Count; 5 stream $x - $s Cost", "MeasurementType", "Cost Cost Cost Cost Cost Cost"),
        ("a feeder is switched", $"{Meter}; 3 location $n F3; 5 location $n F1", "FeederID", "F1 F1 F3 F3 F1 F1"),
        ("it is sent every night", $"{Meter}; 2 location $n F1; 3 location $n F3; 4 location $n F3", "FeederID", "F1 F1 F3 F3 F3 F3"),
        ("a phase is filled in", $"{Meter}; 3 location $n F3; 5 location $n F4 B", "PhaseCode", "B B B B B B"),
        ("a feeder is blanked", $"{Meter}; 3 location $n", "FeederID", "F1 F1 - - - -"),
        ("and filled in again", $"{Meter}; 3 location $n; 5 location $n F3", "FeederID", "F1 F1 F3 F3 F3 F3"),
        ("a place is not defined", "1 stream $x; 1 device $m1 1 - $nowhere $x", "FeederID", "- - - - - -"),
        ("a tenant leaves", $"{Meter}; 1 customer $a $n 2; 5 customer $a $n - 4; 5 customer $b $n 5", "CustomerID", "- $a $a - $b $b"),
        ("the day is corrected", $"{Meter}; 1 customer $a $n 2; 5 customer $a $n - 4; 6 customer $a $n - 6", "CustomerID", "- $a $a $a $a -"),
        ("the tenant stays after all", $"{Meter}; 1 customer $a $n 2; 5 customer $a $n - 4; 6 customer $a $n 2", "CustomerID", "- $a $a $a $a $a"),
        (
            "a tenant leaves twice",
            $"{Meter}; 1 customer $a $n 1; 2 customer $a $n - 2; 4 customer $a $n 4; 6 customer $a $n - 6",
            "CustomerID",
            "$a - - $a $a -"
        ),
        ("two tenants are in doubt", $"{Meter}; 1 customer $a $n 1; 5 customer $b $n 4", "CustomerID", "$a $a $a - - -"),
        ("the device names the customer", "1 stream $x; 1 device $m1 2 - $n $x $a", "CustomerID", "- $a $a $a $a $a"),
        ("who has left", "1 stream $x; 1 device $m1 1 - $n $x $a; 5 customer $a $n 1 3", "CustomerID", "$a $a - - - -"),
        ("a group changes", "1 stream $x; 1 Enter $x CM 2; 5 Enter $x EM 4", "Membership", "NM CM CM EM EM EM"),
        ("a group is corrected", "1 stream $x; 1 Enter $x NM 2; 2 Enter $x EM 2; 5 Enter $x CM 2", "Membership", "NM CM CM CM CM CM"),
        ("a Leave is corrected", "1 stream $x; 1 Enter $x CM 1; 4 Leave $x CM 4; 5 Leave $x EM 4", "Membership", "CM CM CM CM CM CM"),
        ("an Enter keeps a Leave", "1 stream $x; 1 Leave $x CM 4; 1 config $x CM; 5 Enter $x EM 5", "Membership", "CM CM CM NM EM EM"),
        ("a snapshot follows events", "1 stream $x; 1 config $x CM; 3 Enter $x EM 3; 5 config $x EM", "Membership", "CM CM EM EM EM EM"),
        ("which are told late", "1 stream $x; 1 config $x CM; 5 config $x EM; 6 Enter $x EM 3", "Membership", "CM CM EM EM EM EM"),
        ("or ahead", "1 stream $x; 1 config $x CM; 2 Enter $x EM 4; 3 config $x EM", "Membership", "CM CM CM EM EM EM"),
        ("the first one follows them", "1 stream $x; 3 Enter $x EM 3; 5 config $x EM", "Membership", "NM NM EM EM EM EM"),
        ("it is needed by a Leave", "1 stream $x; 5 config $x CM; 6 Leave $x CM 2; 6 Enter $x CM 4", "Membership", "CM NM NM CM CM CM"),
        ("a snapshot is corrected", "1 stream $x; 1 config $x CM; 5 config $x EM", "Membership", "EM EM EM EM EM EM"),
        (
            "a stale one is sent again",
            "1 stream $x; 1 config $x CM; 2 Enter $x EM 2; 3 config $x EM; 4 Enter $x NM 4; 5 config $x EM",
            "Membership",
            "CM EM EM NM NM NM"
        ),
    ];

    [Test]
    public void Every_story_has_its_answer_in_either_order([Values] bool isReversed)
    {
        var lines = Stories.SelectMany((story, i) => Own($"1 location $n F1; 1 location $s F2; {story.Lines}", i).Split("; "));
        TestFile[] files = [.. March.Files(lines), March.Readings(Stories.Select((_, i) => Own("$x", i)), days: 6)];
        foreach (var file in isReversed ? Enumerable.Reverse(files) : files)
        {
            Site.Load(file).Expect(0);
        }

        var columns = Stories
            .Select(story => story.Column)
            .Distinct()
            .ToDictionary(column => column, column =>
                Site.Query($"SELECT DataStreamID, StartDateTime, {column} FROM pnwsgd.{ViewOf(column)}")
                    .Select(row => March.Short(row).Split(' '))
                    .ToLookup(row => row[0], row => row[2])
            );

        Assert.That(
            Stories.Select((story, i) => $"{story.Name}: {string.Join(' ', columns[story.Column][Own("$x", i)])}"),
            Is.EqualTo(Stories.Select((story, i) => $"{story.Name}: {Own(story.Days, i)}"))
        );
    }

    private static string ViewOf(string column) => column == "Membership" ? "TestCaseMeasurements" : "MeasurementDetails";

    private static string Own(string text, int story) =>
        text.Replace("$", FormattableString.Invariant($"s{story}"), StringComparison.Ordinal);
}

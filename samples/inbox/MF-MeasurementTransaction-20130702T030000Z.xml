<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-02T03:00:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>MF</pnwns:UtilityID>
  <pnwns:MeasurementTransaction>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T00:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T02:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">4.64</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T02:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T04:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">4.59</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T04:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T06:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">4.5</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T06:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T08:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">3.37</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T08:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T10:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">2.48</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T10:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T12:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">2.01</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T12:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T14:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">1.46</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T14:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T16:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">1.38</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T16:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T18:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">1.91</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T18:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T20:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">2.48</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T20:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T22:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">3.56</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>MF-F5-MW</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T22:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-02T00:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT2H</pnwns:IntervalDuration>
      <pnwns:Value Units="MW">4.59</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
  </pnwns:MeasurementTransaction>
</pnwns:PNWSGDTransactions>

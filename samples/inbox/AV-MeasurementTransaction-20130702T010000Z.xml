<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-02T01:00:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:MeasurementTransaction>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T00:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T01:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.09</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T01:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T02:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.06</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T02:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T03:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.19</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T03:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T04:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.94</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T04:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T05:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.95</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T05:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T06:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.75</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T06:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T07:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.5</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T07:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T08:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.4</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T08:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T09:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.12</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T09:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T10:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.01</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T10:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T11:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.8</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T11:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T12:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.69</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T12:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T13:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.65</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T13:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T14:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.66</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T14:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T15:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.62</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T15:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T16:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.7</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T16:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T17:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.87</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T17:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T18:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.08</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T18:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T19:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.21</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T19:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T20:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.38</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T20:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T21:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.71</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T21:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T22:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.67</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T22:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T23:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.12</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T23:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-02T00:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.1</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-V</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T00:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T06:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT6H</pnwns:IntervalDuration>
      <pnwns:Value Units="V">238.7</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-V</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T06:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T12:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT6H</pnwns:IntervalDuration>
      <pnwns:Value Units="V">238.6</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-V</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T12:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T18:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT6H</pnwns:IntervalDuration>
      <pnwns:Value Units="V">239.5</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0117-V</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T18:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-02T00:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT6H</pnwns:IntervalDuration>
      <pnwns:Value Units="V">242.1</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T00:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T01:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.05</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T01:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T02:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.19</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T02:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T03:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.19</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T03:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T04:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.03</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T04:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T05:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.96</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T05:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T06:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.68</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T06:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T07:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.5</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T07:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T08:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.34</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T08:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T09:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.23</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T09:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T10:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T10:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T11:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.83</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T11:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T12:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.74</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T12:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T13:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.65</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T13:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T14:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.61</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T14:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T15:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.68</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T15:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T16:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.75</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T16:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T17:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">0.82</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T17:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T18:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.03</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T18:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T19:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.2</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T19:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T20:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.47</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T20:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T21:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.65</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T21:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T22:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.73</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T22:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-01T23:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">2.08</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
    <pnwns:Measurements>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:StartDateTime>2013-07-01T23:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-07-02T00:00:00Z</pnwns:EndDateTime>
      <pnwns:IntervalDuration>PT1H</pnwns:IntervalDuration>
      <pnwns:Value Units="kWh">1.96</pnwns:Value>
      <pnwns:MeasurementValueStatus>Actual Reading</pnwns:MeasurementValueStatus>
    </pnwns:Measurements>
  </pnwns:MeasurementTransaction>
</pnwns:PNWSGDTransactions>

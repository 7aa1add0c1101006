<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-01T08:03:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:DataStreamInformationTransaction>
    <pnwns:DataStreamInformation>
      <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
      <pnwns:DataStreamDescription>Hourly energy</pnwns:DataStreamDescription>
      <pnwns:DeviceID>M-0117</pnwns:DeviceID>
      <pnwns:ServiceLocationID>SL-0117</pnwns:ServiceLocationID>
      <pnwns:MeasurementType>Electrical (real) energy</pnwns:MeasurementType>
      <pnwns:MeasurementQualifier>Interval total (cumulative)</pnwns:MeasurementQualifier>
    </pnwns:DataStreamInformation>
    <pnwns:DataStreamInformation>
      <pnwns:DataStreamID>AV-0117-V</pnwns:DataStreamID>
      <pnwns:DataStreamDescription>Service voltage</pnwns:DataStreamDescription>
      <pnwns:DeviceID>M-0117</pnwns:DeviceID>
      <pnwns:ServiceLocationID>SL-0117</pnwns:ServiceLocationID>
      <pnwns:MeasurementType>Electrical voltage</pnwns:MeasurementType>
      <pnwns:MeasurementQualifier>Interval average (nominal)</pnwns:MeasurementQualifier>
    </pnwns:DataStreamInformation>
    <pnwns:DataStreamInformation>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:DataStreamDescription>Hourly energy</pnwns:DataStreamDescription>
      <pnwns:DeviceID>M-0118</pnwns:DeviceID>
      <pnwns:ServiceLocationID>SL-0118</pnwns:ServiceLocationID>
      <pnwns:MeasurementType>Electrical (real) energy</pnwns:MeasurementType>
      <pnwns:MeasurementQualifier>Interval total (cumulative)</pnwns:MeasurementQualifier>
    </pnwns:DataStreamInformation>
  </pnwns:DataStreamInformationTransaction>
</pnwns:PNWSGDTransactions>

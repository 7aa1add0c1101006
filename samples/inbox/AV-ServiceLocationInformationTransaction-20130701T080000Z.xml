<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-01T08:00:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:ServiceLocationInformationTransaction>
    <pnwns:Location>
      <pnwns:ServiceLocationID>SL-0117</pnwns:ServiceLocationID>
      <pnwns:ServiceLocationDescription>House, north of the substation</pnwns:ServiceLocationDescription>
      <pnwns:TimeZone DSTEnabled="true" UTCOffset="-8">PT</pnwns:TimeZone>
      <pnwns:SubstationID>Palouse</pnwns:SubstationID>
      <pnwns:FeederID>F-12</pnwns:FeederID>
      <pnwns:PhaseCode>A</pnwns:PhaseCode>
    </pnwns:Location>
    <pnwns:Location>
      <pnwns:ServiceLocationID>SL-0118</pnwns:ServiceLocationID>
      <pnwns:ServiceLocationDescription>House with a heat pump</pnwns:ServiceLocationDescription>
      <pnwns:TimeZone DSTEnabled="true" UTCOffset="-8">PT</pnwns:TimeZone>
      <pnwns:SubstationID>Palouse</pnwns:SubstationID>
      <pnwns:FeederID>F-12</pnwns:FeederID>
      <pnwns:PhaseCode>B</pnwns:PhaseCode>
    </pnwns:Location>
  </pnwns:ServiceLocationInformationTransaction>
</pnwns:PNWSGDTransactions>

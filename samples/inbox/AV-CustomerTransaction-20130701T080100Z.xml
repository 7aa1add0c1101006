<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-01T08:01:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:CustomerTransaction>
    <pnwns:CustomerInformation>
      <pnwns:CustomerID>C-00417</pnwns:CustomerID>
      <pnwns:CustomerType>Residential</pnwns:CustomerType>
      <pnwns:ServiceLocationID>SL-0117</pnwns:ServiceLocationID>
      <pnwns:StartDateTime>2012-03-15T08:00:00Z</pnwns:StartDateTime>
    </pnwns:CustomerInformation>
    <pnwns:CustomerInformation>
      <pnwns:CustomerID>C-00388</pnwns:CustomerID>
      <pnwns:CustomerType>Residential</pnwns:CustomerType>
      <pnwns:ServiceLocationID>SL-0118</pnwns:ServiceLocationID>
      <pnwns:StartDateTime>2011-09-01T07:00:00Z</pnwns:StartDateTime>
      <pnwns:EndDateTime>2013-05-31T07:00:00Z</pnwns:EndDateTime>
    </pnwns:CustomerInformation>
    <pnwns:CustomerInformation>
      <pnwns:CustomerID>C-00502</pnwns:CustomerID>
      <pnwns:CustomerType>Residential</pnwns:CustomerType>
      <pnwns:ServiceLocationID>SL-0118</pnwns:ServiceLocationID>
      <pnwns:StartDateTime>2013-05-31T07:00:00Z</pnwns:StartDateTime>
    </pnwns:CustomerInformation>
  </pnwns:CustomerTransaction>
</pnwns:PNWSGDTransactions>

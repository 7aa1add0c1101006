<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-01T08:02:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:DeviceInformationTransaction>
    <pnwns:Devices>
      <pnwns:DeviceID>M-0117</pnwns:DeviceID>
      <pnwns:Device>Electric meter</pnwns:Device>
      <pnwns:Model>EM-200</pnwns:Model>
      <pnwns:Manufacturer>Example Metering</pnwns:Manufacturer>
      <pnwns:HardwareVersion>2.1</pnwns:HardwareVersion>
      <pnwns:SoftwareVersion>4.0.7</pnwns:SoftwareVersion>
      <pnwns:ServiceLocationID>SL-0117</pnwns:ServiceLocationID>
      <pnwns:CustomerID>C-00417</pnwns:CustomerID>
      <pnwns:AssociatedDataStreams>
        <pnwns:DataStreamID>AV-0117-kWh</pnwns:DataStreamID>
        <pnwns:DataStreamID>AV-0117-V</pnwns:DataStreamID>
      </pnwns:AssociatedDataStreams>
    </pnwns:Devices>
    <pnwns:Devices>
      <pnwns:DeviceID>M-0118</pnwns:DeviceID>
      <pnwns:Device>Electric meter</pnwns:Device>
      <pnwns:Model>EM-200</pnwns:Model>
      <pnwns:Manufacturer>Example Metering</pnwns:Manufacturer>
      <pnwns:HardwareVersion>2.1</pnwns:HardwareVersion>
      <pnwns:SoftwareVersion>4.0.7</pnwns:SoftwareVersion>
      <pnwns:InServiceDateTime>2012-03-15T18:30:00Z</pnwns:InServiceDateTime>
      <pnwns:ServiceLocationID>SL-0118</pnwns:ServiceLocationID>
      <pnwns:CustomerID>C-00502</pnwns:CustomerID>
      <pnwns:AssociatedDataStreams>
        <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      </pnwns:AssociatedDataStreams>
    </pnwns:Devices>
  </pnwns:DeviceInformationTransaction>
</pnwns:PNWSGDTransactions>

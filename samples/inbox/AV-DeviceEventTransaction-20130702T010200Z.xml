<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-02T01:02:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:DeviceEventTransaction>
    <pnwns:DeviceEvents>
      <pnwns:DeviceID>M-0117</pnwns:DeviceID>
      <pnwns:EffectiveDateTime>2013-07-01T23:12:40Z</pnwns:EffectiveDateTime>
      <pnwns:DeviceEvent>Device Alarm - Low voltage</pnwns:DeviceEvent>
      <pnwns:DeviceStatus>On</pnwns:DeviceStatus>
    </pnwns:DeviceEvents>
    <pnwns:DeviceEvents>
      <pnwns:DeviceID>M-0117</pnwns:DeviceID>
      <pnwns:EffectiveDateTime>2013-07-01T23:14:05Z</pnwns:EffectiveDateTime>
      <pnwns:DeviceEvent>Device Alarm - Low voltage</pnwns:DeviceEvent>
      <pnwns:DeviceStatus>Off</pnwns:DeviceStatus>
    </pnwns:DeviceEvents>
  </pnwns:DeviceEventTransaction>
</pnwns:PNWSGDTransactions>

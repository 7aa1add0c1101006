<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-02T01:01:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:TestCaseEventTransaction>
    <pnwns:TestCaseEvents>
      <pnwns:TestCaseID>AV-05-1.4</pnwns:TestCaseID>
      <pnwns:EffectiveDateTime>2013-07-01T22:00:00Z</pnwns:EffectiveDateTime>
      <pnwns:TestCaseEvent>Changed asset system engagement - thermostat</pnwns:TestCaseEvent>
      <pnwns:TestCaseStatus>Engaged</pnwns:TestCaseStatus>
    </pnwns:TestCaseEvents>
    <pnwns:TestCaseEvents>
      <pnwns:TestCaseID>AV-05-1.4</pnwns:TestCaseID>
      <pnwns:EffectiveDateTime>2013-07-02T00:00:00Z</pnwns:EffectiveDateTime>
      <pnwns:TestCaseEvent>Changed asset system engagement - thermostat</pnwns:TestCaseEvent>
      <pnwns:TestCaseStatus>Not engaged</pnwns:TestCaseStatus>
    </pnwns:TestCaseEvents>
  </pnwns:TestCaseEventTransaction>
</pnwns:PNWSGDTransactions>

<?xml version="1.0" encoding="utf-8"?>
<pnwns:PNWSGDTransactions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:pnwns="http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions">
  <pnwns:SchemaVersion>2.3</pnwns:SchemaVersion>
  <pnwns:MessageCreationDateTime>2013-07-02T01:03:00Z</pnwns:MessageCreationDateTime>
  <pnwns:UtilityID>AV</pnwns:UtilityID>
  <pnwns:MembershipEventTransaction>
    <pnwns:MembershipEvents>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:TestCaseID>AV-05-1.4</pnwns:TestCaseID>
      <pnwns:MembershipEvent>Leave</pnwns:MembershipEvent>
      <pnwns:Membership>CM</pnwns:Membership>
      <pnwns:MembershipEventCause>Change in customer participation</pnwns:MembershipEventCause>
      <pnwns:EffectiveDateTime>2013-07-02T00:00:00Z</pnwns:EffectiveDateTime>
    </pnwns:MembershipEvents>
    <pnwns:MembershipEvents>
      <pnwns:DataStreamID>AV-0118-kWh</pnwns:DataStreamID>
      <pnwns:TestCaseID>AV-05-1.4</pnwns:TestCaseID>
      <pnwns:MembershipEvent>Enter</pnwns:MembershipEvent>
      <pnwns:Membership>EM</pnwns:Membership>
      <pnwns:MembershipEventCause>Change in customer participation</pnwns:MembershipEventCause>
      <pnwns:EffectiveDateTime>2013-07-02T00:00:00Z</pnwns:EffectiveDateTime>
    </pnwns:MembershipEvents>
  </pnwns:MembershipEventTransaction>
</pnwns:PNWSGDTransactions>

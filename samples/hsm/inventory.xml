<?xml version="1.0" encoding="UTF-8"?>
<ase:aseXML xmlns:ase="urn:aseXML:r26" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Header>
    <From>GRID</From>
    <To>OPS</To>
    <MessageID>GRID-M2</MessageID>
    <MessageDate>2013-07-02T09:12:00+10:00</MessageDate>
    <TransactionGroup>HSMD</TransactionGroup>
  </Header>
  <Transactions>
    <Transaction transactionID="GRID-T4" transactionDate="2013-07-02T09:04:00+10:00" initiatingTransactionID="OPS-T4">
      <HSMDataInventoryResponse vendorSoftwareVersion="4.1" version="r26">
        <ResponseData xsi:type="ase:ElectricityHSMDataInventoryResponseData">
          <TriggeredEvents>
            <TriggeredEvent>
              <StationEID>1042</StationEID>
              <MonitorID>PMU_A</MonitorID>
              <FaultTime>2013-07-01T15:20:07.540+10:00</FaultTime>
              <LastBlockNumber>1</LastBlockNumber>
              <TriggerID>OVERCURRENT</TriggerID>
            </TriggeredEvent>
          </TriggeredEvents>
        </ResponseData>
        <Event>
          <Code>0</Code>
        </Event>
      </HSMDataInventoryResponse>
    </Transaction>
  </Transactions>
</ase:aseXML>

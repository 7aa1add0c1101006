<?xml version="1.0" encoding="UTF-8"?>
<ase:aseXML xmlns:ase="urn:aseXML:r26" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Header>
    <From>GRID</From>
    <To>OPS</To>
    <MessageID>GRID-M1</MessageID>
    <MessageDate>2013-07-02T09:11:00+10:00</MessageDate>
    <TransactionGroup>HSMD</TransactionGroup>
  </Header>
  <Transactions>
    <Transaction transactionID="GRID-T1" transactionDate="2013-07-02T09:01:00+10:00" initiatingTransactionID="OPS-T1">
      <HSMMonitorsResponse vendorSoftwareVersion="4.1" version="r26">
        <ResponseData xsi:type="ase:ElectricityHSMMonitorsResponseData" responseName="RollCall">
          <MonitorRollCalls>
            <MonitorRollCall>
              <StationEID>1042</StationEID>
              <MonitorID>PMU_A</MonitorID>
              <Status>Synchronised</Status>
              <CurrentMonitorTime>2013-07-02T09:01:00+10:00</CurrentMonitorTime>
              <EarliestData>2013-06-01T00:00:00+10:00</EarliestData>
              <LatestData>2013-07-02T09:00:00+10:00</LatestData>
              <LastCapabilityUpdate>2013-05-14T11:00:00+10:00</LastCapabilityUpdate>
            </MonitorRollCall>
          </MonitorRollCalls>
        </ResponseData>
        <Event>
          <Code>0</Code>
        </Event>
      </HSMMonitorsResponse>
    </Transaction>
    <Transaction transactionID="GRID-T2" transactionDate="2013-07-02T09:02:00+10:00" initiatingTransactionID="OPS-T2">
      <HSMMonitorsResponse vendorSoftwareVersion="4.1" version="r26">
        <ResponseData xsi:type="ase:ElectricityHSMMonitorsResponseData" responseName="TriggeredCapability">
          <MonitorCapabilities>
            <MonitorCapability capabilityDate="2013-05-14T11:00:00+10:00">
              <StationEID>1042</StationEID>
              <MonitorID>PMU_A</MonitorID>
              <MonitorChannels>
                <MonitorChannel>
                  <Index>1</Index>
                  <Name>Ia</Name>
                  <Plant>Transmission Line</Plant>
                  <EID>7310</EID>
                  <Quantity>Current Red</Quantity>
                </MonitorChannel>
                <MonitorChannel>
                  <Index>2</Index>
                  <Name>Ib</Name>
                  <Plant>Transmission Line</Plant>
                  <EID>7310</EID>
                  <Quantity>Current White</Quantity>
                </MonitorChannel>
                <MonitorChannel>
                  <Index>3</Index>
                  <Name>Ic</Name>
                  <Plant>Transmission Line</Plant>
                  <EID>7310</EID>
                  <Quantity>Current Blue</Quantity>
                </MonitorChannel>
              </MonitorChannels>
            </MonitorCapability>
          </MonitorCapabilities>
        </ResponseData>
        <Event>
          <Code>0</Code>
        </Event>
      </HSMMonitorsResponse>
    </Transaction>
    <Transaction transactionID="GRID-T3" transactionDate="2013-07-02T09:03:00+10:00" initiatingTransactionID="OPS-T3">
      <HSMTriggersResponse vendorSoftwareVersion="4.1" version="r26">
        <ResponseData xsi:type="ase:ElectricityHSMTriggersResponseData">
          <Triggers>
            <Trigger lastUpdated="2013-05-14T11:00:00+10:00">
              <StationEID>1042</StationEID>
              <MonitorID>PMU_A</MonitorID>
              <TriggerID>OVERCURRENT</TriggerID>
              <Description>Red phase above 900 A</Description>
              <MonitorChannelIndex>1</MonitorChannelIndex>
              <PreFaultLength>0</PreFaultLength>
              <PostFaultLength>0</PostFaultLength>
              <Quantity>Current Red</Quantity>
              <OverValue>900</OverValue>
            </Trigger>
          </Triggers>
        </ResponseData>
        <Event>
          <Code>0</Code>
        </Event>
      </HSMTriggersResponse>
    </Transaction>
  </Transactions>
</ase:aseXML>

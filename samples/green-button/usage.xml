<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000000</id>
  <title>Usage</title>
  <updated>2013-07-02T08:00:00Z</updated>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000001</id>
    <title>House with solar panels</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1"/>
    <link rel="up" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint"/>
    <link rel="related" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading"/>
    <link rel="related" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/UsageSummary"/>
    <content type="application/xml">
      <UsagePoint xmlns="http://naesb.org/espi">
        <ServiceCategory><kind>0</kind></ServiceCategory>
      </UsagePoint>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000002</id>
    <title>Energy delivered</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/ReadingType/1"/>
    <link rel="up" href="/espi/1_1/resource/ReadingType"/>
    <content type="application/xml">
      <ReadingType xmlns="http://naesb.org/espi">
        <accumulationBehaviour>4</accumulationBehaviour>
        <commodity>1</commodity>
        <defaultQuality>17</defaultQuality>
        <flowDirection>1</flowDirection>
        <intervalLength>14400</intervalLength>
        <kind>12</kind>
        <powerOfTenMultiplier>0</powerOfTenMultiplier>
        <uom>72</uom>
      </ReadingType>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000003</id>
    <title>Energy delivered</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/1"/>
    <link rel="up" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading"/>
    <link rel="related" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/1/IntervalBlock"/>
    <link rel="related" href="/espi/1_1/resource/ReadingType/1"/>
    <content type="application/xml">
      <MeterReading xmlns="http://naesb.org/espi"/>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000004</id>
    <title>1 July 2013</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/1/IntervalBlock/1"/>
    <link rel="up" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/1/IntervalBlock"/>
    <content type="application/xml">
      <IntervalBlock xmlns="http://naesb.org/espi">
        <interval><duration>86400</duration><start>1372662000</start></interval>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372662000</start></timePeriod><value>2140</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372676400</start></timePeriod><value>1650</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372690800</start></timePeriod><value>410</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372705200</start></timePeriod><value>0</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372719600</start></timePeriod><value>2980</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372734000</start></timePeriod><value>3420</value></IntervalReading>
      </IntervalBlock>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000005</id>
    <title>Energy received</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/ReadingType/2"/>
    <link rel="up" href="/espi/1_1/resource/ReadingType"/>
    <content type="application/xml">
      <ReadingType xmlns="http://naesb.org/espi">
        <accumulationBehaviour>4</accumulationBehaviour>
        <commodity>1</commodity>
        <defaultQuality>17</defaultQuality>
        <flowDirection>19</flowDirection>
        <intervalLength>14400</intervalLength>
        <kind>12</kind>
        <powerOfTenMultiplier>0</powerOfTenMultiplier>
        <uom>72</uom>
      </ReadingType>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000006</id>
    <title>Energy received</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/2"/>
    <link rel="up" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading"/>
    <link rel="related" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/2/IntervalBlock"/>
    <link rel="related" href="/espi/1_1/resource/ReadingType/2"/>
    <content type="application/xml">
      <MeterReading xmlns="http://naesb.org/espi"/>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000007</id>
    <title>1 July 2013</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/2/IntervalBlock/1"/>
    <link rel="up" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/MeterReading/2/IntervalBlock"/>
    <content type="application/xml">
      <IntervalBlock xmlns="http://naesb.org/espi">
        <interval><duration>86400</duration><start>1372662000</start></interval>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372662000</start></timePeriod><value>0</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372676400</start></timePeriod><value>120</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372690800</start></timePeriod><value>3310</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372705200</start></timePeriod><value>4870</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372719600</start></timePeriod><value>640</value></IntervalReading>
        <IntervalReading><timePeriod><duration>14400</duration><start>1372734000</start></timePeriod><value>0</value></IntervalReading>
      </IntervalBlock>
    </content>
  </entry>
  <entry>
    <id>urn:uuid:5b1f0c52-7d3e-5a10-9c44-000000000008</id>
    <title>June 2013</title>
    <updated>2013-07-02T08:00:00Z</updated>
    <link rel="self" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/UsageSummary/1"/>
    <link rel="up" href="/espi/1_1/resource/RetailCustomer/48213/UsagePoint/1/UsageSummary"/>
    <content type="application/xml">
      <UsageSummary xmlns="http://naesb.org/espi">
        <billingPeriod><duration>2592000</duration><start>1370070000</start></billingPeriod>
        <billLastPeriod>2864000</billLastPeriod>
        <currency>840</currency>
        <overallConsumptionLastPeriod><powerOfTenMultiplier>3</powerOfTenMultiplier><uom>72</uom><value>318</value></overallConsumptionLastPeriod>
        <statusTimeStamp>1372662000</statusTimeStamp>
      </UsageSummary>
    </content>
  </entry>
</feed>

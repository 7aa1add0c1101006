SELECT DeviceID, ServiceLocationID FROM pnwsgd_store.Devices WHERE UtilityID = @utility AND DeviceID IN @ids
UNION
SELECT DeviceID, ServiceLocationID FROM pnwsgd_store.DevicesHistory WHERE UtilityID = @utility AND DeviceID IN @ids;

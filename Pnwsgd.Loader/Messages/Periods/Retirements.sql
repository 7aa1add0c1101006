SELECT n.DeviceID, e.EffectiveDateTime
FROM pnwsgd_store.DeviceNames n
JOIN pnwsgd_store.DeviceEvents e ON e.DeviceKey = n.DeviceKey
JOIN pnwsgd_store.DeviceEventKinds k ON k.KindKey = e.KindKey
WHERE n.UtilityID = @utility AND n.DeviceID IN @ids AND k.DeviceStatus = 'Retired';

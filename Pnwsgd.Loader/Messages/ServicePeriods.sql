-- A device's service ends at its OutServiceDateTime, unless that is only the default, or at a "Retired" event.
SELECT link.DataStreamID, d.InServiceDateTime, CASE WHEN d.OutServiceIsDefault = 0 THEN d.OutServiceDateTime END,
       (SELECT MIN(e.EffectiveDateTime)
        FROM pnwsgd_store.DeviceNames n
        JOIN pnwsgd_store.DeviceEvents e ON e.DeviceKey = n.DeviceKey
        JOIN pnwsgd_store.DeviceEventKinds k ON k.KindKey = e.KindKey
        WHERE n.UtilityID = d.UtilityID AND n.DeviceID = d.DeviceID AND k.DeviceStatus = 'Retired' AND e.EffectiveDateTime >= d.InServiceDateTime)
FROM pnwsgd.DeviceDataStreams link
JOIN pnwsgd_store.Devices d ON d.UtilityID = link.UtilityID AND d.DeviceID = link.DeviceID
WHERE link.UtilityID = @utility;

SELECT *
FROM pnwsgd_store.Uploads grown
WHERE grown.Source = @source AND grown.GrownBytes IS NOT NULL
  AND NOT EXISTS (
      SELECT 1
      FROM pnwsgd_store.Uploads again
      WHERE again.Source = @source AND again.Name = grown.Name AND again.ReceivedDateTime > grown.ReceivedDateTime
        AND again.IsFinished = 1 AND again.GrownBytes IS NULL);

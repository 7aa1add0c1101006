INSERT INTO pnwsgd_store.Polls (Source)
SELECT @source
WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.Polls WHERE Source = @source);

UPDATE pnwsgd_store.Polls
SET LastGoodPoll = COALESCE(@goodPoll, LastGoodPoll), Fault = @fault
WHERE Source = @source;

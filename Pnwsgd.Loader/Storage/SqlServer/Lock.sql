DECLARE @answer int;
EXEC @answer = sp_getapplock @Resource = @Resource, @LockMode = 'Exclusive', @LockOwner = @owner, @LockTimeout = @milliseconds;
SELECT @answer;

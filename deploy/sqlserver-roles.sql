-- The least that each kind of account needs. Run this once in the loader's database, as its owner, after the first
-- `pnwsgd migrate`. Then add members: ALTER ROLE pnwsgd_loader ADD MEMBER [the worker's user];
--
-- Neither role can change the schema. Run `pnwsgd migrate`, or the output of `pnwsgd migrate --script`, as the owner
-- before each upgrade.

CREATE ROLE pnwsgd_loader;
CREATE ROLE pnwsgd_analyst;
GO

GRANT SELECT, INSERT, UPDATE, DELETE ON SCHEMA::pnwsgd_store TO pnwsgd_loader;
GRANT SELECT ON SCHEMA::pnwsgd TO pnwsgd_loader;

GRANT SELECT ON SCHEMA::pnwsgd TO pnwsgd_analyst;

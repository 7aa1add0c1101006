-- The editions of the rules that the derived tables have been worked out with.
CREATE TABLE pnwsgd_store.Derivations (
    Edition nvarchar(100) COLLATE Latin1_General_100_BIN2 NOT NULL,
    CONSTRAINT PK_Derivations PRIMARY KEY (Edition));

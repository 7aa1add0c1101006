-- The editions of the rules that the derived tables have been worked out with.
CREATE TABLE store_Derivations (
    Edition TEXT NOT NULL,
    PRIMARY KEY (Edition)) WITHOUT ROWID;

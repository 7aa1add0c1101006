-- Within a file the later row wins.
INSERT OR FAIL INTO $(Stage) AS s ($(Columns), Line) VALUES $(Rows)
ON CONFLICT DO UPDATE SET $(SetValues excluded) Line = excluded.Line, Differs = s.Differs OR coalesce($(ValuesDiffer s excluded), 0);

"""Private: fields, rules, series and their loading. Knows no solver and no product."""

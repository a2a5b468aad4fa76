"""The colours of printed documents, which are those of the web pages."""

INK, SOFT, LINE = "#17222f", "#526072", "#dbe1e9"
ACCENT, TINT = "#1659b8", "#e8f0fc"
DOUBT, DOUBT_TINT, BAD = "#7a4d00", "#fdf0cf", "#a8231a"

"""Scale drawings of what the tables settle: one set of shapes for SVG and PDF."""

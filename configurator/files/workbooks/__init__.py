"""The sheets of a workbook as a person sees them, with what is hidden, struck or merged."""

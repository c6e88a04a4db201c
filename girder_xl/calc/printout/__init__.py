"""Numbers, formulas, forms and tables as text."""

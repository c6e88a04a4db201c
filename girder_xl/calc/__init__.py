"""Terms, forms, inputs, results and errors: what every method is made of."""

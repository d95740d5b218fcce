"""Water hammer in a network of mains, by the method of characteristics."""

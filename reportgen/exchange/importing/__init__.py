"""An EPANET model, as a project. Its comments and notices are in English."""

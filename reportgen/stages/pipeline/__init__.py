"""The main in service and in the ground."""

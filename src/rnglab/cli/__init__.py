"""The command line: reads what people type and prints tables."""

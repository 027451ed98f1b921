"""The parts of `rnglab sample`: reading which law is meant, and reporting on its draws."""

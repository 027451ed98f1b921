"""What can be asked of a run: what to keep from each block, and how to answer at the end."""

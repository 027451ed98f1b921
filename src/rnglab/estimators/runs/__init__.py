"""How many draws to take, and where: blocks, streams and the rule for stopping."""

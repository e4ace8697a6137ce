"""Where a search begins: what users and the other parts call, and how a structured code hands over its hints."""

"""What readers and writers share: discovery, tolerant tables, units and joining."""

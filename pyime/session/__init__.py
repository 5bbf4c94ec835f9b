"""From keys to states: bindings, the composition, its candidates and punctuation."""

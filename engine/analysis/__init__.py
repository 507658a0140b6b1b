"""From a design to a result: spans, torsion, wheel forces, bending, stress, checks; vibration."""
